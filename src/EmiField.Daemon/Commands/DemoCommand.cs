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
        var command = Usage.Command(
            "demo", "Walk simulated instruments over a buried villa", "", "--speed 1 --method sharp", "--scenario gradiometer");
        var name = Usage.Option<string>(command, "--scenario", "emi|gradiometer|both", "What the cart carries [emi]");
        var speed = Usage.Speed(command, 8, 100);
        var read = Flags.AddTo(command, [.. Flags.Serving, Flags.Instrument, Flags.Height, .. Flags.Processing]);
        command.SetAction(async (parsed, cancel) =>
        {
            var (settings, pace) = (read(parsed), speed(parsed));
            var scenario = ScenarioFor(parsed.GetValue(name), settings);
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
    static Scenario ScenarioFor(string? name, UserSettings settings)
    {
        var rig = (settings.Layers with { Standing = [] }).Rig();
        var named = rig.Instrument is { } instrument ? ProfileCatalogue.Find(instrument) : null;
        if (named is { IsMagnetic: false, Driver: not DriverKind.Dualem })
            throw new SettingsException($"The demo cannot simulate '{named.Name}'. Name a DualEM or a magnetometer with --instrument.");
        var magnetometer = named is { IsMagnetic: true } ? named : ProfileCatalogue.Find("gradiometer");
        var meter = Scenario.Demo() is var usual && named is { IsMagnetic: false } ? usual with { Profile = named } : usual;
        var scenario = (name, named?.IsMagnetic) switch
        {
            (null or "emi", not true) => meter,
            (null, true) or ("gradiometer", not false) => Scenario.MagneticDemo(magnetometer),
            ("both", _) => meter with { Beside = magnetometer },
            ("emi" or "gradiometer", _) =>
                throw new SettingsException($"The {name} scenario cannot carry '{named!.Name}'. Give --scenario both."),
            _ => throw new SettingsException($"--scenario is '{name}'. Give emi, gradiometer or both."),
        };
        return scenario with { HeightMetres = rig.HeightM ?? scenario.HeightMetres };
    }

    public static IEnumerable<DeviceSettings> Devices(Scenario scenario, Performance performance) =>
        performance.Devices.Zip(performance.Ports, (device, port) => new DeviceSettings
        {
            Profile = device.Profile,
            Port = port.Address,
            Rig = Json.ToObject(new
            {
                HeightM = scenario.HeightMetres,
                SensorGapM = Processing.Surveys.Probe.UsualGapMetres(ProfileCatalogue.Find(device.Profile)),
            }),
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
