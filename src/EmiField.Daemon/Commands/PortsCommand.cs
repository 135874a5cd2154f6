using System.CommandLine;
using EmiField.Acquisition.Links;

namespace EmiField.Daemon.Commands;

internal static class PortsCommand
{
    public static Command Create()
    {
        var command = Usage.Command("ports", "List the serial ports, and recognise devices by listening only", "", "/dev/ttyS0");
        var named = new Argument<string[]>("PORT") { Description = "Ports to listen to [all USB and Bluetooth ports]" };
        command.Add(named);
        var settings = Flags.AddTo(command, []);
        command.SetAction(async (parsed, cancel) =>
        {
            var ports = parsed.GetValue(named) is { Length: > 0 } given ? given : settings(parsed).Station.Ports ?? PortList.Present();
            if (ports.Count == 0)
                Console.Error.WriteLine("No USB or Bluetooth serial port is present. Plug the device in, or name its port.");
            foreach (var found in await Task.WhenAll(ports.Select(port => PortProbe.ListenAsync(port, cancel))))
            {
                var link = found.Baud is { } baud ? $"{LinkAddress.WithoutBaud(found.Port)}@{baud}" : found.Port;
                var others = found.Alternatives is { } names ? $" (or {string.Join(", ", names)})" : "";
                Console.WriteLine($"{found.Port}: {found.Problem ?? $"--device {found.Profile}={link}{others}"}");
                if (found.Sample is { } sample)
                    Console.WriteLine($"    {sample}");
            }
        });
        return command;
    }
}
