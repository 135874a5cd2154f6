using System.CommandLine;
using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Daemon.Hosting;
using EmiField.Daemon.Settings;
using EmiField.Daemon.Stations;
using EmiField.Simulators.Scenarios;

namespace EmiField.Daemon.Commands;

internal static class DemoCommand
{
    public static Command Create()
    {
        var command = Usage.Command("demo", "Walk simulated instruments over a buried villa", "", "--speed 1 --method sharp");
        var speed = Usage.Speed(command, 8, 100);
        var read = Flags.AddTo(command, [.. Flags.Serving, Flags.Instrument, Flags.Height, .. Flags.Processing]);
        command.SetAction(async (parsed, cancel) =>
        {
            var (settings, pace) = (read(parsed), speed(parsed));
            var scenario = ScenarioFor(settings);
            using var performance = new Performance(scenario);
            var setup = new DeviceSetup(settings, [.. Devices(scenario, performance)]) { IsSimulated = true };
            await using var daemon = new DaemonHost(settings.Station, logToFile: false);
            var station = await daemon.StartAsync(output => new FieldStation(setup, output).Begin("demo"));
            var stopped = daemon.WaitForStopAsync(cancel);
            await PlayAsync(performance, pace, station, daemon.Stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await stopped;
        });
        return command;
    }

    /// <summary>The demo keeps to its own rig, whatever a settings file says of the real one.</summary>
    static Scenario ScenarioFor(UserSettings settings)
    {
        var (scenario, rig) = (Scenario.Demo(), (settings.Layers with { Standing = [] }).Rig());
        var profile = rig.Instrument is { } named ? ProfileCatalogue.Find(named) : scenario.Profile;
        return profile.Driver == DriverKind.Dualem
            ? scenario with { Profile = profile, HeightMetres = rig.HeightM ?? scenario.HeightMetres }
            : throw new SettingsException($"The demo cannot simulate '{profile.Name}'. Name a DualEM with --instrument.");
    }

    static IEnumerable<DeviceSettings> Devices(Scenario scenario, Performance performance) =>
        performance.Devices.Zip(performance.Ports, (device, port) => new DeviceSettings
        {
            Profile = device.Profile,
            Port = port.Address,
            Rig = new() { ["height_m"] = scenario.HeightMetres },
        });

    static async Task PlayAsync(Performance performance, double speed, FieldStation station, CancellationToken stop)
    {
        await performance.PlayAsync(speed, Give, stop);
        await Task.Delay(300, stop);
        Give("""{"type":"finish"}""");

        // The person watching may have taken over, and then the virtual operator's cue no longer fits.
        void Give(string cue)
        {
            try
            {
                station.Obey(Json.Read<OperatorCommand>(Json.Parse(cue, "A cue"), "A cue"));
            }
            catch (InputException error)
            {
                Usage.Warn([error.Message]);
            }
        }
    }
}
