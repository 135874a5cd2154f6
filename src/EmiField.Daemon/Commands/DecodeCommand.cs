using System.CommandLine;
using EmiField.Acquisition;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Files;
using EmiField.Acquisition.Profiles;

namespace EmiField.Daemon.Commands;

internal static class DecodeCommand
{
    public static Command Create()
    {
        var command = Usage.Command(
            "decode",
            "Print a raw capture, or a survey file, as JSON lines",
            "--device dualem-21s capture.txt",
            "--device nmea - < gnss.log",
            "survey.csv --columns easting=X_m,northing=Y_m,nt=4");
        var file = Usage.Argument(command, "FILE", "The capture or survey file; - for a capture on standard input");
        var device = Usage.Option<string>(command, "--device", "PROFILE", "A capture's profile: a name or a file");
        var columns = Usage.Option<string>(command, "--columns", "ROLE=COLUMN,...", "Which column of a table holds what");
        command.SetAction(parsed =>
        {
            using var output = new BufferedStream(Console.OpenStandardOutput());
            var path = parsed.GetRequiredValue(file);
            if (parsed.GetValue(device) is not { } profile)
                DecodeFile(path, parsed.GetValue(columns), output);
            else if (parsed.GetValue(columns) is null)
                DecodeCapture(path, ProfileCatalogue.Find(profile), output);
            else
                throw new SettingsException("--device is for a capture, and --columns for a table. Give one of them.");
        });
        return command;
    }

    static void DecodeCapture(string path, Profile profile, Stream output)
    {
        var decoder = new StreamDecoder(profile);
        using var input = path == "-" ? Console.OpenStandardInput() : InputFile.Open(path);
        var buffer = new byte[1 << 16];
        for (int count; (count = input.Read(buffer)) > 0; output.Flush())
            decoder.Decode(buffer.AsSpan(0, count), 0, (message, _) => Print(message, output));

        // A capture often stops in the middle of a line, which says nothing about the profile.
        var (shown, why) = (decoder.LastDamaged, decoder.ExplainLastDamaged());
        decoder.End();
        if (shown is null && decoder.GoodFrames == 0)
            (shown, why) = (decoder.LastDamaged, decoder.ExplainLastDamaged());
        Console.Error.WriteLine($"{decoder.GoodFrames} good frames, {decoder.DamagedFrames} damaged");
        if (shown is not null && (why is not null || decoder.DamagedFrames > decoder.GoodFrames))
            Console.Error.WriteLine($"The last that profile '{profile.Name}' could not read: {shown}{Environment.NewLine}{why}".TrimEnd());
    }

    static void DecodeFile(string path, string? columns, Stream output)
    {
        if (path == "-")
            throw new SettingsException("Standard input is read as a capture. Give its profile with --device.");
        var file = FileFormats.Open(path, columns);
        List<string> warnings = [];
        var readings = 0;
        foreach (var message in file.Rows(warnings.Add).SelectMany(row => RowMessages.Of(file, row)))
        {
            Print(message, output);
            readings += message is PositionMessage ? 0 : 1;
        }
        output.Flush();
        Usage.Warn(warnings);
        Console.Error.WriteLine($"{readings} readings of {string.Join(", ", file.Inputs)}");
    }

    static void Print(Message message, Stream output)
    {
        output.Write(Json.Bytes(message));
        output.WriteByte((byte)'\n');
    }
}
