using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Export.Vectors;

/// <summary>Where the crews walked, and what they marked.</summary>
internal static class WalkFeatures
{
    const double ToleranceMetres = 0.05;

    public static IEnumerable<(string Pass, TrackPath Path)> Paths(SurveyState state) =>
        from review in Walks(state)
        from path in new TrackOutline(review.Soundings, ToleranceMetres).CatchUp()
        select (review.Pass.Name, path);

    public static IEnumerable<Feature> Track(SurveyState state) =>
        Paths(state)
            .Select(entry => new Feature(
                Shape.LineString,
                entry.Path.Points,
                new
                {
                    entry.Pass,
                    entry.Path.Line,
                    entry.Path.Kind,
                }));

    /// <summary>All markers, including any that were set before there was a position.</summary>
    public static IEnumerable<Marker> Markers(SurveyState state) => Walks(state).SelectMany(review => Marker.AllOf(review.Pass.Walk));

    public static IEnumerable<Feature> PlacedMarkers(SurveyState state) =>
        from marker in Markers(state)
        where double.IsFinite(marker.Easting)
        select new Feature(Shape.Point, [new(marker.Easting, marker.Northing)], marker);

    static IEnumerable<PassReview> Walks(SurveyState state) => state.Passes.DistinctBy(review => review.Pass.Walk);
}
