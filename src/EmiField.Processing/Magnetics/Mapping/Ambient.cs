using EmiField.Acquisition;
using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Geomagnetic;
using EmiField.Processing.Locating;
using EmiField.Processing.Projection;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Magnetics.Mapping;

/// <summary>A figure of the ambient field, and where it came from.</summary>
internal sealed record Known(double Value, string From);

/// <summary>As much of the Earth's field at a site as is known: from the settings, the readings, the file, or else the model.</summary>
/// <param name="DeclinationDeg">East of true north.</param>
/// <param name="YAzimuthDeg">Of the map's y axis, from true north.</param>
internal sealed record Ambient(Known? InclinationDeg, Known? DeclinationDeg, Known? FieldNt, double YAzimuthDeg)
{
    /// <summary>Why the World Magnetic Model could not fill the gaps.</summary>
    public string? NoModel { get; private init; }

    public static Ambient Of(Survey survey, PassReview review)
    {
        var (settings, pass, stated) = (survey.Settings.Magnetics, review.Pass, review.Pass.StatedField);
        var site = Site(survey, pass.Walk);
        var yAzimuth = settings.YAzimuthDeg ?? site?.YAzimuthDeg ?? 0;
        var date = (settings.Date ?? pass.Clock.Date)?.ToDateTime(default);
        var model = site is { } place && date is { } day && WorldMagneticModel.Covers(day)
            ? WorldMagneticModel.At(place.Latitude, place.Longitude, 0, day)
            : null;
        var measured = review.Soundings.Fields?.Channels.FirstOrDefault(field => field.Channel.Sensing.IsAbsolute)?.Corrector.LevelNt;
        return new(
            First(
                settings.InclinationDeg,
                stated?.InclinationDeg is >= -90 and <= 90 ? stated.InclinationDeg : null,
                model?.InclinationDegrees),
            First(settings.DeclinationDeg, stated?.DeclinationDeg + yAzimuth, model?.DeclinationDegrees),
            settings.FieldNt is null && Earthly(measured) is { } read
                ? new(Math.Round(read / 10) * 10, "readings")
                : First(settings.FieldNt, Earthly(stated?.FieldNt), model?.StrengthNanotesla),
            yAzimuth)
        {
            NoModel = model is not null ? null
                : site is null ? "The positions have no place on the Earth, so the World Magnetic Model cannot give them."
                : date is null ? "Or give --date, for the World Magnetic Model."
                : $"The World Magnetic Model does not cover {date.Value.Year}.",
        };

        static double? Earthly(double? nanotesla) => nanotesla is >= 15_000 and <= 80_000 ? nanotesla : null;
    }

    /// <summary>The field's unit vector, for an x axis at an azimuth on the map in radians. Null if it is not known.</summary>
    public Xyz? Direction(double xAzimuth) =>
        InclinationDeg is null || DeclinationDeg is null ? null : Towards(InclinationDeg.Value, DeclinationDeg.Value, xAzimuth);

    /// <summary>The unit vector of an inclination and a declination from true north.</summary>
    public Xyz Towards(double inclinationDeg, double declinationDeg, double xAzimuth) =>
        Xyz.Towards(inclinationDeg, declinationDeg - YAzimuthDeg - double.RadiansToDegrees(xAzimuth));

    /// <summary>The flags that would give what is not known.</summary>
    public IEnumerable<string> Missing() =>
        new[] { (InclinationDeg, "--inclination"), (DeclinationDeg, "--declination"), (FieldNt, "--field") }
            .Where(figure => figure.Item1 is null).Select(figure => figure.Item2);

    static Known? First(double? given, double? stated, double? modelled) =>
        given is not null ? new(given.Value, "settings")
        : stated is not null ? new(stated.Value, "file")
        : modelled is not null ? new(Math.Round(modelled.Value, 2), "World Magnetic Model")
        : null;

    /// <summary>Where a walk began, and how the map is turned there. Null if the map cannot be tied to the Earth.</summary>
    static (double Longitude, double Latitude, double YAzimuthDeg)? Site(Survey survey, Walk walk)
    {
        if (survey.Crs is not { IsLocal: false } crs || walk.Fixes.Count == 0)
            return survey.FirstDegrees is var (firstLongitude, firstLatitude) ? (firstLongitude, firstLatitude, 0) : null;
        try
        {
            // The survey's own system belongs to the thread that feeds it.
            var (own, fix) = (CoordinateSystem.Parse(crs.Definition), walk.Fixes[0]);
            var (longitude, latitude) = own.Unproject(fix.Easting, fix.Northing);
            if (!(Math.Abs(latitude) < 89.9 && Math.Abs(longitude) <= 180))
                return null;
            var (here, north) = (own.Project(longitude, latitude), own.Project(longitude, latitude + 1e-3));
            var towardsNorth = new Point(north.Easting - here.Easting, north.Northing - here.Northing);
            return (longitude, latitude, Math.Round(-double.RadiansToDegrees(towardsNorth.Azimuth), 2));
        }
        catch (SettingsException)
        {
            // A table may name a system whose projection is not built in.
            return null;
        }
    }
}
