using System.Numerics;
using EmiField.Acquisition;
using EmiField.Acquisition.Tables;

namespace EmiField.Processing.Projection;

/// <summary>A point that is known both on a site's own grid and on the map, each as easting and northing.</summary>
internal sealed record ControlPoint
{
    public required double[] Local { get; init; }

    public required double[] Map { get; init; }
}

/// <summary>Ties a site's own grid to the map by the least-squares shift, turn and scale between control points (Helmert's).</summary>
internal sealed class GridTie
{
    /// <summary>Map projections stretch the ground by a thousandth, and tapes by a hundredth. More is a mistake.</summary>
    const double LargestStretch = 0.02;

    const double LargestMisfitMetres = 0.5;

    readonly Complex localCentre;
    readonly Complex mapCentre;
    readonly Complex turn;

    GridTie((Complex Local, Complex Map)[] points)
    {
        localCentre = Sum(point => point.Local) / points.Length;
        mapCentre = Sum(point => point.Map) / points.Length;
        turn = Sum(point => (point.Map - mapCentre) * Complex.Conjugate(point.Local - localCentre))
            / Sum(point => (point.Local - localCentre) * Complex.Conjugate(point.Local - localCentre));
        var misfit = points.Max(point => (ToMap(point.Local) - point.Map).Magnitude);
        if (!(Math.Abs(turn.Magnitude - 1) <= LargestStretch && misfit <= LargestMisfitMetres))
        {
            throw new SettingsException("control_points do not fit each other: "
                + $"the scale is {turn.Magnitude:0.000} and the worst is out by "
                + $"{misfit:0.00} m. Check that they are different points, in metres, with the easting first.");
        }

        Complex Sum(Func<(Complex Local, Complex Map), Complex> term) => points.Aggregate(Complex.Zero, (sum, point) => sum + term(point));
    }

    /// <summary>Null if there are no control points.</summary>
    public static GridTie? Of(IReadOnlyList<ControlPoint>? points) => points switch
    {
        null or [] => null,
        _ when points.Count < 2 || points.Any(point => point is not { Local.Length: 2, Map.Length: 2 }) =>
            throw new SettingsException("control_points needs two or more points, each with 'local' and 'map' as [easting, northing]."),
        _ => new([.. points.Select(point => (new Complex(point.Local[0], point.Local[1]), new Complex(point.Map[0], point.Map[1])))]),
    };

    /// <summary>A place that is already on a map stays as it is.</summary>
    public Place ToMap(Place place)
    {
        var mapped = ToMap(new Complex(place.X, place.Y));
        return place is { Geographic: false, Epsg: null } ? place with { X = mapped.Real, Y = mapped.Imaginary } : place;
    }

    Complex ToMap(Complex local) => mapCentre + turn * (local - localCentre);
}
