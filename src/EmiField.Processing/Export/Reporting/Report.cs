using System.Text.Json.Nodes;
using EmiField.Acquisition;
using EmiField.Physics.Kernels;
using EmiField.Processing.Export.Tables;
using EmiField.Processing.Inputs;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Reporting;

/// <summary>The content of <c>report.json</c>: what went in, what was done with which parameters, and how well the models fit.</summary>
internal static class Report
{
    public static JsonObject Of(
        SurveyResult result, IReadOnlyList<SurveyInput> inputs, IReadOnlyList<string> warnings, IEnumerable<string> files)
    {
        var state = result.State;
        var flags = FlagCounts(state);
        var report = new
        {
            Software = $"emifield {typeof(Report).Assembly.GetName().Version!.ToString(3)}",
            Inputs = inputs.Select(input => new
            {
                input.Path,
                input.Recording?.Date,
                Devices = input.Recording?.Devices.Select(device => new
                {
                    device.Name,
                    Profile = device.Profile.Name,
                    device.GoodFrames,
                    device.DamagedFrames,
                }),
            }),
            Survey = SurveyFacts.Of(result),
            Settings = new
            {
                Processing = state.Survey.Settings with { Crs = state.Survey.Crs?.Name, CellM = state.Ground?.Grid.CellMetres },
                Rigs = state.Passes.Select(pass => pass.Pass.Rig.Settings),
            },
            Counts = new
            {
                state.Survey.Readings,
                Lines = state.Passes.Sum(pass => pass.Layout?.Lines.Count ?? 0),
                Tiles = result.Store.Tiles.Count,
                Flags = flags,
            },
            Warnings = warnings,
            Steps = ProcessingSteps.Of(result),
            Misfit = state.Layers.Channels.ToDictionary(channel => channel.Name, channel => Fit(result, channel)),
            Layering = state.Layering?.Summary,
            Files = files,
        };
        return Json.ToObject(report);
    }

    static SortedDictionary<string, int> FlagCounts(SurveyState state)
    {
        SortedDictionary<string, int> counts = new(StringComparer.Ordinal);
        for (var pass = 0; pass < state.Passes.Count; pass++)
        {
            var flags = new FlagText(state, pass);
            for (var reading = 0; reading < state.Passes[pass].Soundings.Count; reading++)
                flags.Of(reading).ForEach(word => counts[word] = counts.GetValueOrDefault(word) + 1);
        }
        return counts;
    }

    /// <summary>For each volume: the root mean square misfit, the noise along a line, and the error that weighted the channel.</summary>
    static Dictionary<string, double?> Fit(SurveyResult result, SurveyChannel channel)
    {
        Dictionary<string, double?> fit = [];
        foreach (var plan in result.State.Volumes)
        {
            var (name, unit) = plan.Property == GroundProperty.Conductivity ? ("conductivity", "ms_m") : ("inphase", "ppm");
            var source = plan.Sources.FirstOrDefault(source => source.Pair == channel.Pair);
            var misfit = result.Misfits.FirstOrDefault(misfit => misfit.Channel == channel.Name && misfit.Property == plan.Property);
            fit[$"{name}_rms_{unit}"] = Digits.Four(misfit?.Rms);
            fit[$"{name}_noise_{unit}"] = Digits.Four(source?.Noise);
            fit[$"{name}_error_{unit}"] = Digits.Four(source?.Error);
            fit[$"{name}_outliers"] = misfit?.Outliers;
        }
        return fit;
    }
}
