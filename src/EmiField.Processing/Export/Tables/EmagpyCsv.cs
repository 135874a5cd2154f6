using EmiField.Physics.Coils;
using EmiField.Processing.Correcting;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Export.Tables;

/// <summary>A file for each pass, as EMagPy reads it: McNeill's conductivity in mS/m and the in-phase in ppt, both corrected.</summary>
/// <remarks>EMagPy knows only HCP, VCP and PRP, and wants a value in every cell, so other pairs and incomplete rows are left out.</remarks>
internal static class EmagpyCsv
{
    public static IEnumerable<Output> Of(SurveyState state, CancellationToken cancel) => state.Passes
        .Select(review => (review.Soundings, Known: review.Soundings.Correctors.Where(known => Name(known) is not null).ToArray()))
        .Where(pass => pass.Known.Length > 0)
        .Select((pass, index) => new Output(
            $"emagpy/pass{index + 1}.csv", path => AtomicFile.WriteText(path, text => Write(text, pass.Soundings, pass.Known, cancel))));

    static string? Name(Corrector corrector)
    {
        var pair = corrector.Channel.Pair;
        var rest = $"{pair.SeparationMetres:0.0###}f{pair.FrequencyHertz}h{pair.HeightMetres}";
        return pair.Geometry switch
        {
            CoilGeometry.Hcp => "HCP" + rest,
            CoilGeometry.Vcp => "VCP" + rest,
            CoilGeometry.Perp => "PRP" + rest,
            _ => null,
        };
    }

    static void Write(TextWriter text, Soundings soundings, Corrector[] correctors, CancellationToken cancel)
    {
        text.WriteLine(string.Join(',', ["x", "y", "elevation", .. correctors.Select(Name), .. correctors.Select(c => Name(c) + "_inph")]));
        var values = new double[2 * correctors.Length];
        for (var reading = 0; reading < soundings.Count; reading++)
        {
            cancel.ThrowIfCancellationRequested();
            var pose = soundings.Poses[reading];
            if (!pose.IsMapped)
                continue;
            foreach (var (index, corrector) in correctors.Index())
            {
                values[index] = 1e-3 * corrector.QuadraturePpm(reading, pose) / corrector.Channel.Pair.LinearQuadraturePerSiemens;
                values[correctors.Length + index] = 1e-3 * (corrector.InPhasePpm(reading, pose) - corrector.ReferencePpm);
            }
            if (!values.All(double.IsFinite))
                continue;
            var elevation = float.IsNaN(pose.ElevationMetres) ? 0 : pose.ElevationMetres;
            text.WriteLine($"{pose.Easting:F3},{pose.Northing:F3},{elevation:F3},{string.Join(',', values.Select(v => v.ToString("F4")))}");
        }
    }
}
