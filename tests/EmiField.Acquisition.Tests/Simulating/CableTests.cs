using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Recording;
using EmiField.Acquisition.Tests.Drivers;
using EmiField.Simulators.Playing;
using EmiField.Simulators.Ports;

namespace EmiField.Acquisition.Tests.Simulating;

/// <summary>The simulator's wire, stepped by a clock of the test's own.</summary>
public sealed class CableTests
{
    static readonly Profile Nmea = ProfileCatalogue.Find("nmea");

    [Fact]
    public void A_byte_takes_ten_bits_of_the_baud_rate()
    {
        var transmitter = new Transmitter(9600);
        transmitter.Send(1, new byte[960]);
        Assert.Equal([0, 480, 480], new[] { 1, 1.5001, 2.0001 }.Select(seconds => transmitter.Take(seconds).Count()));
    }

    [Fact]
    public void A_device_that_outruns_its_line_leaves_measurements_out()
    {
        var transmitter = new Transmitter(9600);
        for (var burst = 0; burst < 600; burst++)
            transmitter.Send(burst / 10.0, new byte[170]);
        Assert.InRange(transmitter.Take(double.MaxValue).Last().Seconds, 60, 61.2);
    }

    [Theory]
    [InlineData("nmea:silence@9+1", 40, 40, 0)]
    [InlineData("nmea:silence@1+2", 20, 20, 0)]
    [InlineData("nmea:no-fix@1", 10, 10, 0)]
    [InlineData("nmea:noise@1+2", 20, 30, 10)]
    [InlineData("nmea:drop@1+2", 20, 30, 10)]
    public async Task A_fault_spoils_only_its_own_stretch(string fault, int fewestFixes, int mostFixes, int fewestDamaged)
    {
        using var cable = new Cable(new PluggablePort(null), 38400, [WireFault.Parse(fault)], seed: 1) { Device = Simulated.Device(Nmea) };
        await using var link = new Links.OpenLink(cable.Port.Address, Nmea);
        await Links.OpenLink.UntilAsync(() => cable.Port.HasReader);
        cable.Speak(3.95);
        var sent = cable.Deliver(4);
        await Links.OpenLink.UntilAsync(() => link.Received.Length == sent);
        var decoded = Decoded.Of("nmea", link.Received);
        Assert.InRange(decoded.Positions.Count(fix => fix.Latitude is not null), fewestFixes, mostFixes);
        Assert.InRange(decoded.Damaged, fewestDamaged, 2 * fewestDamaged + fewestDamaged / 2);
    }

    [Fact]
    public void Playback_keeps_the_recorded_intervals_and_cuts_the_night_between_two_runs_short()
    {
        Entry[] entries =
        [
            At(100, 0, Entry.SettingsTopic), At(101, 1, "device/a"), At(101.25, 2, "sent/a"), At(131.5, 3, "device/b"),
            At(90_000, 0, Entry.SettingsTopic), At(90_001, 1, "device/a"), At(90_001.5, 2, "device/a"),
        ];
        Assert.Equal(
            [(0, "a"), (30.5, "b"), (40.5, "a"), (41, "a")],
            Playback.Of(entries).Select(sent => (Math.Round(sent.Seconds, 6), sent.Device)));

        static Entry At(double seconds, uint sequence, string topic) => new(topic, (long)(seconds * 1e9), sequence, [1]);
    }
}
