using EmiField.Processing.Surveys;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;

namespace EmiField.Browser.Tests.Field;

/// <summary>A replay of a walk over the villa, at its end. It is shared by the tests of a class, and started by the first.</summary>
public sealed class SurveyedVilla : IDisposable
{
    readonly Scratch scratch = new();
    Emifield? daemon;

    internal static Place Kiln => Ground.At(Villa.Kiln.Box.X, Villa.Kiln.Box.Y);

    /// <summary>A calibration line, and then lines from x = 4 to 24 and y = 0 to 11, with an instrument that drifts.</summary>
    internal string Recorded()
    {
        if (Directory.Exists(scratch["villa"]))
            return scratch["villa"];
        var walker = new Walker(5, 12, -Math.PI / 2, metresPerSecond: 1.5).To(5, -1);
        (double, OperatorAction)[] actions = [(0.5, new(ActionKind.CalibrationLine)), (walker.Seconds, new(ActionKind.End))];
        var scenario = new Scenario(Villa.Ground, walker.To(4, -1).To(4, 0).Zigzag(24, 11, 0.5))
        {
            Faults = new() { InPhaseNoisePpm = 30, InPhaseDriftPpm = 400 },
        };
        SimulatedSession.Write(scratch["villa"], scenario, actions);
        return scratch["villa"];
    }

    /// <summary>A new page, once it shows the kiln.</summary>
    internal async Task<Screen> OpenAsync()
    {
        var screen = await Chromium.NewScreenAsync();
        daemon ??= await SimulatedSession.ReplayAsync(Recorded(), ["--cell", "0.2", .. Cheap.Weights]);
        using (var client = await Tablet.OfAsync(daemon))
        {
            // The page frames the track, which is published later than the tiles.
            await client.SettledAsync();
            await client.FollowAsync("track");
            await client.SeesAsync(() => client.Json("track")?["paths"]!.AsArray().Count(path => $"{path!["kind"]}" == "line") >= 23);
        }
        await screen.Page.GotoAsync(daemon.Viewer.ToString());
        await Screen.UntilAsync(() => screen.Map.ColourAtAsync(Kiln), kiln => kiln.IsHigh);
        return screen;
    }

    public void Dispose()
    {
        daemon?.Dispose();
        scratch.Dispose();
    }
}
