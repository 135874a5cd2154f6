using System.Text;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Links;

/// <param name="Sample">A line that the port sent.</param>
/// <param name="Problem">Why no profile is named.</param>
internal sealed record PortFinding(string Port, int? Baud = null, string? Profile = null, string? Sample = null, string? Problem = null);

/// <summary>Recognises a device and its baud rate. It never sends a byte: a DualEM's menus would react to it.</summary>
internal static class PortProbe
{
    static readonly int[] Bauds = [38400, 9600, 115200, 4800, 19200, 57600, 230400];

    /// <summary>Long enough for a whole burst of a device at 1 Hz.</summary>
    static readonly TimeSpan EachBaud = TimeSpan.FromSeconds(1.4);

    public static TimeSpan LongestListen => (Bauds.Length + 1) * EachBaud;

    public static async Task<PortFinding> ListenAsync(string port, CancellationToken cancel)
    {
        PortFinding? readable = null;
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
                if (Recognise(bytes) is { } profile)
                    return new(port, rate, profile.Name, SampleOf(bytes));
                if (bytes.Length > 8 && bytes.Count(IsText) > 0.95 * bytes.Length)
                    readable ??= new(port, rate, null, SampleOf(bytes), $"It sends text at {rate} baud that no profile reads.");
                if (readable is not null || rate != baud)
                    break;
            }
        }
        catch (Exception error) when (error is InputException or IOException or InvalidOperationException)
        {
            return new(port, Problem: error.Message);
        }

        return readable ?? new(port, Problem: "It sends nothing readable at any usual baud rate.");
    }

    /// <summary>The built-in profile that makes the most of some bytes.</summary>
    public static Profile? Recognise(byte[] bytes) => ProfileCatalogue.BuiltIn.Where(profile => profile.Driver != DriverKind.None)
        .Select(profile => (Profile: profile, Score: Score(profile, bytes)))
        .Where(candidate => candidate.Score > 0)
        .OrderByDescending(candidate => candidate.Score)
        .Select(candidate => candidate.Profile)
        .FirstOrDefault();

    /// <summary>A whole line if there is one, with a dot for each byte that is not text.</summary>
    public static string SampleOf(byte[] bytes)
    {
        var lines = Encoding.Latin1.GetString(bytes).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return string.Concat((lines.Length > 2 ? lines[1] : lines.MaxBy(line => line.Length) ?? "").Take(120).Select(letter => IsText((byte)letter) ? letter : '.'));
    }

    static bool IsText(byte value) => value is (>= 0x20 and < 0x7F) or (byte)'\r' or (byte)'\n' or (byte)'\t';

    /// <summary>An instrument must send exactly its profile's coils, and then beats the receiver that it may carry.</summary>
    static int Score(Profile profile, byte[] bytes)
    {
        List<Message> messages = [];
        new StreamDecoder(profile).Decode(bytes, 0, (message, _) => messages.Add(message));
        var inputs = messages.OfType<CoilMessage>().SelectMany(message => message.Coils).Select(coil => coil.Input).ToHashSet();
        return profile.IsInstrument
            ? inputs.SetEquals(profile.Channels.Select(channel => channel.Input)) ? 2 : 0
            : messages.OfType<PositionMessage>().Any() ? 1 : 0;
    }

    static async Task<byte[]> CaptureAsync(LinkAddress address, CancellationToken cancel)
    {
        using var listening = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        listening.CancelAfter(EachBaud);
        using var captured = new MemoryStream();
        try
        {
            await using var stream = await address.OpenAsync(listening.Token);
            var buffer = new byte[4096];
            for (int count; captured.Length < 1 << 16 && (count = await stream.ReadAsync(buffer, listening.Token)) > 0;)
                captured.Write(buffer, 0, count);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // The time is up.
        }

        return captured.ToArray();
    }
}
