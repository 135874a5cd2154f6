using EmiField.Acquisition;
using EmiField.Processing.Gridding;
using EmiField.Processing.Locating;
using EmiField.Processing.Magnetics.Mapping;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Reviewing;

/// <summary>The grid of a survey, and how far a reading reaches on it.</summary>
/// <param name="Halo">Cells round a tile that its inversion looks at.</param>
/// <param name="ReachMetres">Cells farther than this from any reading are blank.</param>
/// <param name="LengthMetres">The longest separation, or the line spacing if that is more.</param>
internal sealed record GridPlan(SurveyGrid Grid, int Halo, double SpacingMetres, double ReachMetres, double LengthMetres)
{
    /// <summary>The filter dies away within this many times the longest separation, or the line spacing.</summary>
    const double HaloLengths = 3;

    /// <summary>Conductivity's filter has a faint tail beyond that, which is taken in where cells are coarse enough to afford it.</summary>
    const double AmpleHaloLengths = 5;

    const int AffordableHalo = 64;
    const int LargestHalo = 256;

    /// <summary>A live grid keeps its azimuth until the lines are this far off it.</summary>
    const double AzimuthSlack = 3 * Math.PI / 180;

    /// <summary>Null until the cart has moved.</summary>
    /// <param name="held">A live survey's grid, which is kept if it still serves.</param>
    public static GridPlan? Of(IReadOnlyList<PassReview> passes, ProcessingSettings settings, SurveyGrid? held)
    {
        // The inversions are the dearest work, so where there is an induction meter the grid is made for it.
        var hasMeter = passes.Any(pass => pass is { Layout: not null, Soundings.Fields: null });
        passes = [.. passes.Where(pass => pass.Soundings.Fields is null == hasMeter)];
        Layout[] layouts = [.. passes.Select(pass => pass.Layout).OfType<Layout>()];
        if (layouts.Length == 0)
            return null;
        var main = layouts.MaxBy(layout => layout.Lines.Sum(line => line.Chord.Length))!;
        var probes = ProbeSpacing.Of(passes);
        var (spacing, step) = (probes?.Metres ?? main.LikelySpacingMetres, main.StepMetres);
        var longest = hasMeter ? passes.Max(pass => pass.Pass.Rig.LengthMetres) : 0;
        var cell = settings.CellM ?? SurveyGrid.CellFor(spacing, step, longest);

        var poses = passes.First(pass => pass.Layout == main).Soundings.Poses;
        var start = poses[Enumerable.Range(0, poses.Count).First(i => poses[i].IsMoving)];
        var grid = held?.CellMetres == cell && Point.AngleBetweenAxes(held.Azimuth, main.Azimuth) <= AzimuthSlack
            ? held
            : new(new(Math.Round(start.Easting / 100) * 100, Math.Round(start.Northing / 100) * 100), main.Azimuth, cell);

        var reach = probes?.ReachMetres(cell) ?? Math.Max(Math.Max(0.75 * (main.WideSpacingMetres ?? spacing), step), 2 * cell);
        var length = Math.Max(longest, spacing);
        var haloMetres = HaloLengths * length;
        var halo = Window.HaloAtLeast(Math.Max(haloMetres / cell, Math.Min(AmpleHaloLengths * length / cell, AffordableHalo)));
        return halo <= LargestHalo || settings.CellM is null
            ? new(grid, Math.Min(halo, LargestHalo), spacing, Math.Min(reach, halo * cell / 2), length)
            : throw new SettingsException(
                $"A cell of {cell} m is too fine for this rig and line spacing. "
                + $"Give --cell {Math.Ceiling(100 * haloMetres / LargestHalo) / 100} or more, or leave it out.");
    }
}
