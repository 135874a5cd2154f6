using EmiField.Processing.Export.Rasters;
using EmiField.Processing.Gridding;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Reporting;

/// <summary>What an archive asks to know of a survey: where it lies, how it was walked, and with what.</summary>
internal static class SurveyFacts
{
    public static object Of(SurveyResult result) => new
    {
        Crs = result.State.Survey.Crs?.Name,
        AreaM2 = Digits.Four(AreaSquareMetres(result)),
        Extent = Extent(result.State),
        Passes = result.State.Passes.Select(Pass),
    };

    /// <summary>The ground that the first map shows.</summary>
    static double AreaSquareMetres(SurveyResult result)
    {
        var plane = new float[SurveyGrid.TileCells];
        var cells = result.Store.Tiles.Sum(tile => result.Store.Read(tile, 0, plane) ? plane.Length - plane.AsSpan().Count(float.NaN) : 0L);
        return cells * Math.Pow(result.State.Ground?.Grid.CellMetres ?? 0, 2);
    }

    static object? Extent(SurveyState state) => RasterFrame.Bounds(state) is var (west, south, east, north) && west <= east
        ? new { West = Math.Round(west, 2), South = Math.Round(south, 2), East = Math.Round(east, 2), North = Math.Round(north, 2) }
        : null;

    static object Pass(PassReview review)
    {
        var (pass, layout, rig) = (review.Pass, review.Layout, review.Pass.Rig);
        var timed = pass.Count > 0 && !pass.TimesAreMadeUp;
        return new
        {
            pass.Name,
            Instrument = rig.Profile.Name,
            rig.Profile.Description,
            rig.Settings.HeightM,
            rig.Settings.FrequencyHz,
            rig.Settings.SensorGapM,
            Channels = rig.Channels.Select(channel => channel.Name).Concat(rig.Probes.Select(probe => probe.Name)),
            Calibrated = pass.Calibration?.Date,
            Readings = pass.Count,
            Start = timed ? TimeOfDay(0) : null,
            End = timed ? TimeOfDay(pass.Count - 1) : null,
            SampleIntervalS = timed
                ? Digits.Four(Robust.Median(Robust.Sample(pass.Count - 1).Select(i => pass.Times[i + 1] - pass.Times[i])))
                : null,
            SampleIntervalM = Digits.Four(layout?.StepMetres),
            Lines = layout?.Lines.Count ?? 0,
            LineSpacingM = Digits.Four(layout?.SpacingMetres),
            LineAzimuthDeg = Digits.Four(layout?.Azimuth * 180 / Math.PI),
        };

        string? TimeOfDay(int reading) => pass.Times[reading] + pass.Walk.UtcOffsetSeconds is var seconds && double.IsFinite(seconds)
            ? TimeOnly.MinValue.Add(TimeSpan.FromSeconds(seconds % 86_400)).ToString("HH:mm:ss")
            : null;
    }
}
