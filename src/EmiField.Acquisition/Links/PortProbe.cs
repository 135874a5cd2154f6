using System.Diagnostics;
using System.Text;
using EmiField.Acquisition.Drivers;

namespace EmiField.Acquisition.Links;

/// <param name="Sample">A line that the port sent.</param>
/// <param name="Problem">Why no profile is named.</param>
internal sealed record PortFinding(string Port, int? Baud = null, string? Profile = null, string? Sample = null, string? Problem = null)
{
    /// <summary>Other profiles that read the same bytes as well.</summary>
    public IReadOnlyList<string>? Alternatives { get; init; }
}

/// <summary>Recognises a device and its baud rate. It never sends a byte: a DualEM's menus would react to it.</summary>
internal static class PortProbe
{
    static readonly int[] Bauds = [38400, 9600, 115200, 4800, 19200, 57600, 230400];

    /// <summary>Long enough for a whole burst of a device at 1 Hz.</summary>
    static readonly TimeSpan EachBaud = TimeSpan.FromSeconds(1.4);

    /// <summary>A slower device is waited for, and then heard to the end of its burst.</summary>
    static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(2.5), LongestBurst = TimeSpan.FromSeconds(0.5);

    public static TimeSpan LongestListen => (Bauds.Length + 1) * (LongestSilence + LongestBurst);

    public static async Task<PortFinding> ListenAsync(string port, CancellationToken cancel)
    {
        try
        {
            foreach (var baud in Bauds)
            {
                var address = LinkAddress.Parse(port, baud);
                var bytes = await CaptureAsync(address, cancel);

                // At a wrong rate a port gives noise, not nothing.
                if (bytes.Length == 0 && baud == Bauds[0])
                    return new(port, Problem: "It is silent. Switch the device on; some send only when told to.");
                var rate = (address as SerialAddress)?.Baud;
                if (Recogniser.Of(bytes).Select(profile => profile.Name).ToArray() is [var best, .. var others])
                    return new(port, rate, best, SampleOf(bytes)) { Alternatives = others.Length > 0 ? others : null };
                if (bytes.Length > 8 && bytes.Count(IsText) > 0.95 * bytes.Length)
                    return new(port, rate, null, SampleOf(bytes), $"It sends text{(rate is null ? "" : $" at {rate} baud")} "
                        + "that no profile reads.");
                if (rate != baud || port != LinkAddress.WithoutBaud(port))
                    break;
            }
        }
        catch (Exception error) when (error is InputException or IOException or InvalidOperationException)
        {
            return new(port, Problem: error.Message);
        }

        return new(port, Problem: "It sends nothing readable at any usual baud rate.");
    }

    /// <summary>A whole line if there is one.</summary>
    public static string SampleOf(byte[] bytes)
    {
        var lines = Encoding.Latin1.GetString(bytes).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return StreamDecoder.Printable(lines.Length > 2 ? lines[1] : lines.MaxBy(line => line.Length) ?? "");
    }

    static bool IsText(byte value) => value is (>= 0x20 and < 0x7F) or (byte)'\r' or (byte)'\n' or (byte)'\t';

    static async Task<byte[]> CaptureAsync(LinkAddress address, CancellationToken cancel)
    {
        using var listening = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        listening.CancelAfter(LongestListen);
        using var captured = new MemoryStream();
        try
        {
            await using var stream = await address.OpenAsync(listening.Token);
            listening.CancelAfter(LongestSilence);
            var opened = Stopwatch.GetTimestamp();
            var buffer = new byte[1 << 16];
            for (int count; captured.Length < 1 << 16 && (count = await stream.ReadAsync(buffer, listening.Token)) > 0;)
            {
                if (captured.Length == 0)
                    listening.CancelAfter(new[] { EachBaud - Stopwatch.GetElapsedTime(opened), LongestBurst }.Max());
                captured.Write(buffer, 0, count);
            }
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // The time is up.
        }

        return captured.ToArray();
    }
}
