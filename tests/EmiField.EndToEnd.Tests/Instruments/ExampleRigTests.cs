using EmiField.Daemon.Settings;
using EmiField.Daemon.Stations;

namespace EmiField.EndToEnd.Tests.Instruments;

public sealed class ExampleRigTests
{
    static readonly string Folder = Path.Combine(Outside.Repository, "config", "rigs");

    public static TheoryData<string> Rigs => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Rigs))]
    public void An_example_rig_is_accepted_as_it_stands(string name)
    {
        var settings = new UserSettings(Path.Combine(Folder, name), []);
        Assert.NotEmpty(new DeviceSetup(settings, settings.Station.Devices).Launched()!.Devices);
    }
}
