using System.IO.Ports;

namespace EmiField.Acquisition.Links;

/// <summary>A serial port at 8N1 with no flow control.</summary>
internal sealed record SerialAddress(string Port, int Baud) : LinkAddress
{
    public override Task<Stream> OpenAsync(CancellationToken cancel)
    {
        // The library reports a missing port as "access denied".
        if (OperatingSystem.IsWindows() ? !SerialPort.GetPortNames().Contains(Port, StringComparer.OrdinalIgnoreCase) : !File.Exists(Port))
        {
            var present = PortList.Present();
            var others = present.Count == 0 ? "no USB or Bluetooth port is present" : $"the ports present are {string.Join(", ", present)}";
            throw new InputException($"Port {Port} does not exist. Plug the device in or correct the name; {others}.");
        }
        var port = new SerialPort(Port, Baud) { WriteTimeout = 500 };
        try
        {
            port.Open();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            port.Dispose();
            throw new InputException(
                $"Port {Port} cannot be opened at {Baud} baud. Check that it is a serial port, that no other program has it, "
                    + "and that you may use it (group dialout).");
        }
        RaiseModemLines(port);

        // The stream owns the handle, so disposing of it closes the port.
        return Task.FromResult(port.BaseStream);
    }

    /// <summary>Some adapters draw their power from these lines. Pseudo-terminals have none, and stay usable after refusing.</summary>
    static void RaiseModemLines(SerialPort port)
    {
        try
        {
            port.DtrEnable = true;
            port.RtsEnable = true;
        }
        catch (IOException)
        {
        }
    }
}
