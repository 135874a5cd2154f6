using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Links;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Tests.Drivers;
using EmiField.Simulators.Ports;

namespace EmiField.Acquisition.Tests.Links;

public sealed class RecognitionTests
{
    public static TheoryData<string> Profiles => Simulated.LiveProfiles;

    [Theory]
    [MemberData(nameof(Profiles))]
    public void A_device_that_talks_unasked_is_recognised_from_the_middle_of_a_line(string name)
    {
        var profile = ProfileCatalogue.Find(name);
        var found = Recogniser.Of([.. Simulated.Transmissions(profile, 8).SelectMany(bytes => bytes).Skip(5)]).Select(one => one.Name);
        Assert.Equal(profile.Driver != DriverKind.Geocom, found.Contains(name));
        Assert.InRange(found.Count(), 0, name.StartsWith("cmd", StringComparison.Ordinal) ? 2 : 1);
    }

    [Fact]
    public async Task The_baud_rate_is_found_by_listening_and_no_byte_is_sent()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux tells the rate that a pseudo-terminal is set to.");
        using var port = new PseudoTerminal();
        var (burst, random) = (Simulated.Transmissions(ProfileCatalogue.Find("dualem-421s"), 1)[0], new Random(1));
        var listening = PortProbe.ListenAsync(port.Address, TestContext.Current.CancellationToken);
        while (await Task.WhenAny(listening, Task.Delay(50, TestContext.Current.CancellationToken)) != listening)
        {
            // At any other rate than its own, a device's bytes arrive as noise.
            port.Write(port.Baud == 9600 ? burst : [.. burst.Select(_ => (byte)random.Next(256))]);
        }
        Assert.Equal((9600, "dualem-421s"), ((await listening).Baud, (await listening).Profile));
        Assert.Empty(port.Read());
    }
}
