using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Files;

/// <summary>A file's rows as the messages that a device would have sent, for <c>decode</c> to print.</summary>
internal static class RowMessages
{
    const string Name = "row";

    public static IEnumerable<Message> Of(SurveyFile file, Row row)
    {
        double? time = file.HasTimes && double.IsFinite(row.Time) ? Math.Round(row.Time, 6) : null;
        if (row.Place is { } place)
        {
            PositionMessage fix = new(Name, time, place.Quality) { ElevationM = Finite(place.ElevationMetres), Hdop = Finite(place.Hdop) };
            yield return place.Geographic
                ? fix with { Latitude = place.Y, Longitude = place.X }
                : fix with { Easting = place.X, Northing = place.Y };
        }
        if (row.Values is not { } values)
            yield break;
        yield return file.IsMagnetic
            ? new FieldMessage(Name, time, [.. file.Inputs.Select(Field)])
            : new CoilMessage(Name, time, [.. file.Inputs.Select(Coil)]);

        CoilValue Coil(string input, int index) => new(input, (float)values[2 * index], (float)values[2 * index + 1]);

        FieldValue Field(string input, int index) =>
            file.Instrument is { } profile && ProfileCatalogue.Find(profile).Probes[index].GradientFrom is not null
                ? new(input, null, Finite(values[index]))
                : new(input, Finite(values[index]));
    }

    static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
