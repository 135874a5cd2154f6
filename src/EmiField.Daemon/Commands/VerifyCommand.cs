using System.CommandLine;
using EmiField.Acquisition.Recording;

namespace EmiField.Daemon.Commands;

internal static class VerifyCommand
{
    public static Command Create()
    {
        var command = Usage.Command("verify", "Check a recording and report its gaps", "sessions/2026-05-04_0912_villa");
        var session = Usage.Argument(command, "SESSION", "A session's folder, or one of its segments");
        command.SetAction(parsed => Verify(parsed.GetRequiredValue(session)));
        return command;
    }

    static DateTime Utc(long nanoseconds) => DateTime.UnixEpoch.AddTicks(nanoseconds / TimeSpan.NanosecondsPerTick);

    static int Verify(string path)
    {
        var audit = RecordingAudit.Of(new(path));
        foreach (var (device, bytes) in audit.DeviceBytes)
            Console.WriteLine($"{device}: {bytes} bytes");
        foreach (var damage in audit.Damage)
            Console.WriteLine($"damage: {damage.Bytes} bytes at offset {damage.Offset} of {damage.Segment}");
        foreach (var gap in audit.Gaps)
            Console.WriteLine($"gap: {gap.Seconds:0.0} s from {Utc(gap.From):yyyy-MM-dd HH:mm:ss.f} UTC, {gap.Cause}");
        foreach (var segment in audit.Unclosed)
            Console.WriteLine($"{segment} was not closed: it is still being written, or the daemon did not stop cleanly");
        Console.WriteLine(
            audit.IsIntact ? "intact"
            : audit.IsEmpty ? "empty: it holds nothing that can be read"
            : "damaged: the rest of the recording can be processed");
        return audit.IsIntact ? 0 : 1;
    }
}
