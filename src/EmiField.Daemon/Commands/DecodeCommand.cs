using System.CommandLine;
using EmiField.Acquisition;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;

namespace EmiField.Daemon.Commands;

internal static class DecodeCommand
{
    public static Command Create()
    {
        var command = Usage.Command(
            "decode", "Print a raw capture as JSON lines", "--device dualem-21s capture.txt", "--device nmea - < gnss.log");
        var file = Usage.Argument(command, "FILE", "The capture, or - for standard input");
        var device = Usage.Option<string>(command, "--device", "PROFILE", "The profile: a name or a file", required: true);
        command.SetAction(parsed => Decode(ProfileCatalogue.Find(parsed.GetRequiredValue(device)), parsed.GetRequiredValue(file)));
        return command;
    }

    static void Decode(Profile profile, string path)
    {
        var decoder = new StreamDecoder(profile);
        using var input = path == "-" ? Console.OpenStandardInput() : InputFile.Open(path);
        using var output = new BufferedStream(Console.OpenStandardOutput());
        var buffer = new byte[1 << 16];
        for (int count; (count = input.Read(buffer)) > 0; output.Flush())
        {
            decoder.Decode(buffer.AsSpan(0, count), 0, (message, _) =>
            {
                output.Write(Json.Bytes(message));
                output.WriteByte((byte)'\n');
            });
        }

        decoder.End();
        Console.Error.WriteLine($"{decoder.GoodFrames} good frames, {decoder.DamagedFrames} damaged");
        if (decoder.DamagedFrames > decoder.GoodFrames)
            Console.Error.WriteLine($"The last that profile '{profile.Name}' could not read: {decoder.LastDamaged}");
    }
}
