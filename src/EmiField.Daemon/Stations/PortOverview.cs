using EmiField.Acquisition.Links;

namespace EmiField.Daemon.Stations;

/// <summary>The result of the <c>ports</c> command: what each port is sending, and the profiles to choose from.</summary>
internal static class PortOverview
{
    public static async Task<object> OfAsync(DeviceSetup setup, IReadOnlyList<LinkView> inUse) => new
    {
        Ports = await Task.WhenAll(setup.Ports.Select(port => DescribeAsync(port, inUse))),
        Profiles = setup.Profiles.Select(profile => new
        {
            profile.Name,
            profile.Description,
            Instrument = profile.IsInstrument,
            Magnetic = profile.IsMagnetic,
            profile.UsualHeightM,
            profile.Evidence,
        }).ToList(),
    };

    static async Task<object> DescribeAsync(string port, IReadOnlyList<LinkView> inUse)
    {
        if (inUse.FirstOrDefault(link => PortList.AreSame(LinkAddress.WithoutBaud(link.Device.Port), port)) is not { } used)
            return await Task.Run(() => PortProbe.ListenAsync(port, CancellationToken.None));
        return new
        {
            Port = port,
            InUseBy = used.Device.Name,
            (LinkAddress.Parse(used.Device.Port, used.Device.Profile.Baud) as SerialAddress)?.Baud,
            Profile = used.Device.Profile.Name,
            Sample = used.LastBytes is { } last ? PortProbe.SampleOf(last.Bytes) : null,
            used.State?.Problem,
        };
    }
}
