using System.CommandLine;
using EmiField.Acquisition;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Inputs;

namespace EmiField.Daemon.Commands;

internal static class DumpCommand
{
    public static Command Create()
    {
        var command = Usage.Command(
            "dump", "Write out the bytes recorded from one device", "sessions/2026-05-04_0912_villa --device nmea > gnss.log");
        var session = Usage.Argument(command, "SESSION", "A session's folder, or one of its segments");
        var device = Usage.Option<string>(command, "--device", "NAME", "The device; unless it was named, its profile", required: true);
        command.SetAction(parsed => Dump(parsed.GetRequiredValue(session), parsed.GetRequiredValue(device)));
        return command;
    }

    static void Dump(string path, string device)
    {
        var reader = new SessionReader(path);
        SortedSet<string> devices = [];
        using var output = new BufferedStream(Console.OpenStandardOutput());
        foreach (var entry in reader.Entries())
        {
            if (entry.Device is { } name)
                devices.Add(name);
            else if (entry.Topic == Entry.SettingsTopic)
                devices.UnionWith(RecordingFeed.Read<SessionSettings>(entry).Devices.Select(listed => listed.Name));
            if (entry.Device == device)
                output.Write(entry.Data);
        }

        if (devices.Count == 0)
            throw new InputException($"{path} holds nothing that can be read. See what is wrong with emifield verify.");
        if (!devices.Contains(device))
            throw new SettingsException($"{path} has no device '{device}'. Use --device {string.Join(" or ", devices)}.");
        if (reader.Damage.Count > 0)
            Usage.Warn([$"Skipped {reader.Damage.Sum(damage => damage.Bytes)} damaged bytes of the recording. See emifield verify."]);
    }
}
