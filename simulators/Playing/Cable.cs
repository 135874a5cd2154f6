using System.Text;
using EmiField.Simulators.Instruments;
using EmiField.Simulators.Ports;

namespace EmiField.Simulators.Playing;

/// <summary>Carries one device's bytes to a port, paced by its baud rate and spoilt by its faults. The damage is seeded.</summary>
/// <param name="baud">Infinite for bytes whose times already are those of their arrival.</param>
internal sealed class Cable(PluggablePort port, double baud, IReadOnlyList<WireFault> faults, int seed) : IDisposable
{
    const double DamagedShare = 0.02;
    const int LongestRequest = 1024;

    readonly Transmitter transmitter = new(baud);
    readonly Random random = new(seed);
    string heard = "";
    long spoken;

    public PluggablePort Port => port;

    /// <summary>Null if the bytes are given to <see cref="Send"/>.</summary>
    public VirtualDevice? Device { get; init; }

    public bool IsIdle => transmitter.IsIdle;

    public void Send(double seconds, byte[] bytes) => transmitter.Send(seconds, bytes);

    /// <summary>Lets the device say all that it has to by a time.</summary>
    public void Speak(double seconds)
    {
        var requests = (heard + Encoding.Latin1.GetString(port.Read())).Split('\n');
        heard = requests[^1].Length > LongestRequest ? "" : requests[^1];
        if (Device?.Answer is { } answer)
        {
            foreach (var request in requests.SkipLast(1))
                Send(seconds, Encoding.Latin1.GetBytes(answer(request.Trim(), Say(Device, seconds))));
            return;
        }
        for (; Device is not null && spoken / Device.Hertz <= seconds; spoken++)
            Send(spoken / Device.Hertz, Encoding.Latin1.GetBytes(Say(Device, spoken / Device.Hertz)));
    }

    /// <returns>How many bytes have reached the port since the last call.</returns>
    public int Deliver(double seconds)
    {
        if (Has(FaultKind.Unplug, seconds))
            port.Unplug();
        else
            port.PlugIn();
        byte[] bytes =
        [
            .. from sent in transmitter.Take(seconds)
               where !Has(FaultKind.Unplug, sent.Seconds) && !Has(FaultKind.Silence, sent.Seconds) && !Strikes(FaultKind.Drop, sent.Seconds)
               select Strikes(FaultKind.Noise, sent.Seconds) ? (byte)(sent.Value ^ random.Next(1, 256)) : sent.Value,
        ];
        if (bytes.Length > 0)
            port.Write(bytes);
        return bytes.Length;
    }

    public void Dispose() => port.Dispose();

    string Say(VirtualDevice device, double seconds) => !Has(FaultKind.NoFix, seconds)
        ? device.Speak(seconds)
        : device.SpeakWithoutFix?.Invoke(seconds) ?? "";

    bool Has(FaultKind kind, double seconds) =>
        faults.Any(fault => fault.Kind == kind && seconds >= fault.FromSeconds && seconds < fault.ToSeconds);

    bool Strikes(FaultKind kind, double seconds) => Has(kind, seconds) && random.NextDouble() < DamagedShare;
}
