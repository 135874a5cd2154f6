using System.Text;
using EmiField.Acquisition.Profiles;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Instruments;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;

namespace EmiField.Acquisition.Tests.Drivers;

/// <summary>What the simulator of a profile sends on a short walk.</summary>
internal static class Simulated
{
    public static TheoryData<string> LiveProfiles =>
        [.. ProfileCatalogue.BuiltIn.Where(profile => profile.Driver != DriverKind.None).Select(profile => profile.Name)];

    public static VirtualDevice Device(Profile profile) => VirtualDevice.Of(
        profile,
        new Scenario(new VirtualGround(30, 3e-4, []), new Walker(0, 0, 0, 1).To(10, 0)),
        (x, _, height) => (profile.Probes[0].Kind == ProbeKind.TotalField ? 48_000 : 0) + x - 3 * height);

    public static byte[][] Transmissions(Profile profile, int count)
    {
        var device = Device(profile);
        device.Answer?.Invoke("%R1Q,2008,1:2,1", "");
        return [.. Enumerable.Range(0, count).Select(index => device.Speak(index / device.Hertz))
            .Select(text => Encoding.Latin1.GetBytes(device.Answer?.Invoke("%R1Q,2108,2:500,1", text) ?? text))];
    }
}
