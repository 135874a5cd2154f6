using EmiField.Processing.Export;
using EmiField.Processing.Export.Vectors;
using EmiField.Processing.Magnetics.Sources;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Magnetics;

/// <summary>The files of a magnetic survey that are not rasters.</summary>
internal static class MagneticOutputs
{
    /// <summary>The anomalies that gave a depth, and apart from them those that gave none.</summary>
    public static IEnumerable<Output> Sources(SurveyResult result)
    {
        var crs = result.State.Survey.Crs;
        var features = result.Anomalies.ToLookup(anomaly => anomaly.DepthM is not null, PointOf);
        return result.State.Magnetics is null
            ? []
            : [GeoJson.Of("sources.geojson", crs, features[true]), GeoJson.Of("unresolved.geojson", crs, features[false])];

        static Feature PointOf(Anomaly anomaly) => new(Shape.Point, [anomaly.Place], anomaly);
    }

    /// <summary>A file for each channel, with the mapped readings at the probe's own place.</summary>
    public static IEnumerable<Output> Xyz(SurveyState state, CancellationToken cancel) =>
        from review in state.Passes
        from field in review.Soundings.Fields?.Channels ?? []
        group (review.Soundings, field) by field.Channel.Name into members
        select new Output($"xyz/{members.Key}.xyz", path => AtomicFile.WriteText(path, text =>
        {
            text.WriteLine("x,y,nt,raw_nt");
            foreach (var (soundings, field) in members)
            {
                for (var reading = 0; reading < soundings.Count; reading++)
                {
                    cancel.ThrowIfCancellationRequested();
                    if (!soundings.Fields!.Maps(soundings.Poses[reading]) || float.IsNaN(field.Values[reading]))
                        continue;
                    var (place, raw) = (field.Channel.Place(soundings.Poses[reading]), field.Channel.RawNt(soundings.Pass, reading));
                    text.WriteLine($"{place.Easting:F3},{place.Northing:F3},{field.Values[reading]:F3},{raw:F3}");
                }
            }
        }));
}
