using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;

namespace EmiField.Physics.FewLayers;

/// <summary>The thin-layer solution of one channel at each of several depths (Thiesson et al. 2017).</summary>
/// <param name="Solutions">From the top down, each with one layer.</param>
/// <param name="DeepestMetres">The centre of the deepest layer that still fits: the sources lie no deeper. NaN without readings.</param>
internal sealed record ThinLayerScan(LayerMaps[] Solutions, double DeepestMetres);

/// <summary>Moves a thin layer down through the ground.</summary>
/// <remarks>A layer above the sources fits one channel as well as the true one does. One below them cannot give the sharp parts.</remarks>
internal static class ThinLayer
{
    /// <summary>A layer fits while its misfit is at most this many times the noise, or the least misfit if that is more.</summary>
    const double MostMisfit = 1.1;

    /// <param name="headings">The channel, once for each way that it was walked.</param>
    /// <param name="maps">As for <see cref="FewLayerInversion.Invert"/>.</param>
    public static ThinLayerScan Scan(
        IReadOnlyList<MapChannel> headings,
        MapWindow window,
        IReadOnlyList<float[]> maps,
        Layer[] reference,
        IEnumerable<double> centresMetres,
        double thicknessMetres,
        CancellationToken cancellation = default)
    {
        LayerMaps[] solutions =
        [
            .. from centre in centresMetres.Order()
               let inversion = new FewLayerInversion(headings, window, [DepthRange.Around(centre, thicknessMetres)])
               select inversion.Invert(maps, reference, cancellation: cancellation),
        ];
        if (solutions.All(solution => solution.Status == FitStatus.TooFewReadings))
            return new(solutions, double.NaN);
        var most = MostMisfit * Math.Max(1, solutions.Min(solution => solution.Misfit));
        return new(solutions, solutions.Last(solution => solution.Misfit <= most).Layers[0].CentreMetres);
    }
}
