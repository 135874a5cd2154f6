using System.CommandLine;
using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Daemon.Settings;
using EmiField.Processing.Settings;

namespace EmiField.Daemon.Commands;

internal static class InitCommand
{
    public static Command Create()
    {
        var command = Usage.Command(
            "init",
            "Write a commented rig file, or a copy of a profile, to edit",
            "",
            "cart.json --device dualem-421s=/dev/ttyUSB0 --device nmea=/dev/rfcomm0@115200 --height 0.3",
            "--profile cmd-mini my-cmd.json");
        var file = Usage.Argument(command, "FILE", "The file to write; it is never replaced [rig.json, or profile.json]");
        file.Arity = ArgumentArity.ZeroOrOne;
        var devices = Usage.Option<string[]>(command, "--device", "PROFILE=PORT", "May be repeated [a DualEM-21S and a GNSS receiver]");
        var height = Usage.Option<double?>(command, "--height", "M", Flags.Height.Help);
        var profile = Usage.Option<string>(command, "--profile", "PROFILE", "Copy this profile instead");
        command.SetAction(parsed =>
        {
            var (named, metres) = (parsed.GetValue(devices) ?? [], parsed.GetValue(height));
            if (parsed.GetValue(profile) is not { } copied)
                WriteRig(parsed.GetValue(file) ?? "rig.json", named is [] ? UsualDevices : named, metres);
            else if (named is [] && metres is null)
                WriteProfile(parsed.GetValue(file) ?? "profile.json", copied);
            else
                throw new SettingsException("A profile holds no port or height. Give --profile alone.");
        });
        return command;
    }

    static string[] UsualDevices =>
        OperatingSystem.IsWindows() ? ["dualem-21s=COM3", "nmea=COM4"] : ["dualem-21s=/dev/ttyUSB0", "nmea=/dev/ttyUSB1"];

    static void WriteRig(string path, string[] devices, double? heightMetres)
    {
        new RigSettings { HeightM = heightMetres }.Checked();
        WriteNew(path, RigFile.Text([.. devices.Select(DeviceSettings.Parse)], heightMetres));
        Console.WriteLine($"Wrote {path}. Edit it, then: emifield run --config {path} --check");
    }

    static void WriteProfile(string path, string profile)
    {
        WriteNew(path, ProfileCatalogue.Text(profile));
        Console.WriteLine($"Wrote {path}. Edit it, then: emifield decode --device {path} CAPTURE");
    }

    static void WriteNew(string path, string text)
    {
        if (path is "" or ['-', ..])
            throw new SettingsException($"'{path}' is not known here. See emifield init --help.");
        if (Path.Exists(path))
            throw new InputException($"{path} exists already. Name another file, or delete it first.");
        using var writer = new StreamWriter(path, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write });
        writer.Write(text.ReplaceLineEndings());
    }
}
