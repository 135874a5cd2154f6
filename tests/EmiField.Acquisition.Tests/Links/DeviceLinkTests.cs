using System.Net;
using System.Net.Sockets;
using System.Text;
using EmiField.Acquisition.Links;
using EmiField.Acquisition.Profiles;
using EmiField.Simulators.Ports;

namespace EmiField.Acquisition.Tests.Links;

public sealed class DeviceLinkTests : IDisposable
{
    static readonly Profile Nmea = ProfileCatalogue.Find("nmea");

    readonly Scratch scratch = new();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_DualEM_gets_its_lone_start_byte_each_time_it_is_plugged_in(bool tcp)
    {
        Assert.SkipWhen(!tcp && OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        using var port = new PluggablePort(tcp ? null : scratch["port"]);
        await using var link = new OpenLink(port.Address, ProfileCatalogue.Find("dualem-21s"));
        var everyByte = Encoding.Latin1.GetString([.. Enumerable.Range(0, 256).Select(value => (byte)value)]);
        foreach (var expected in new[] { everyByte, everyByte + everyByte })
        {
            port.PlugIn();
            var heard = "";
            await OpenLink.UntilAsync(() => (heard += Encoding.ASCII.GetString(port.Read())) != "");
            port.Write(Encoding.Latin1.GetBytes(everyByte));
            await link.HasAsync(expected);
            Assert.Equal("%", heard + Encoding.ASCII.GetString(port.Read()));
            port.Unplug();
            await link.ConnectedAsync(false);
        }
    }

    [Fact]
    public async Task An_adapter_is_followed_by_its_stable_name_when_it_comes_back_with_another_number()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no pseudo-terminals.");
        using PseudoTerminal first = new(), second = new();
        var byId = Path.Combine(Directory.CreateDirectory(scratch["by-id"]).FullName, "usb-FTDI_A1-if00-port0");
        File.CreateSymbolicLink(scratch["ttyUSB0"], first.Address);
        File.CreateSymbolicLink(byId, scratch["ttyUSB0"]);
        await using var link = new OpenLink(scratch["ttyUSB0"], Nmea, scratch["by-id"]);
        await link.ConnectedAsync();
        File.Delete(byId);
        File.Delete(scratch["ttyUSB0"]);
        first.Dispose();
        await link.ConnectedAsync(false);
        File.CreateSymbolicLink(byId, second.Address);
        await link.ConnectedAsync();
        second.Write("again"u8);
        await link.HasAsync("again");
    }

    [Fact]
    public async Task A_link_that_stays_silent_is_opened_afresh()
    {
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        await using var link = new OpenLink($"tcp://{server.LocalEndpoint}", Nmea, longestSilence: TimeSpan.FromMilliseconds(200));
        using var first = await AcceptAsync(server);
        using var second = await AcceptAsync(server);
        Assert.Equal(0, first.Receive(new byte[1]));
    }

    [Fact]
    public async Task A_TCP_device_that_restarts_without_a_goodbye_is_connected_again()
    {
        const int tcp = 6, repairMode = 19;
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux can close a socket in silence.");
        using var server = new TcpListener(IPAddress.Loopback, 0);
        server.Start();
        await using var link = new OpenLink($"tcp://{server.LocalEndpoint}", Nmea);
        using (var before = await AcceptAsync(server))
        {
            var refusal = Record.Exception(() => before.SetRawSocketOption(tcp, repairMode, BitConverter.GetBytes(1)));
            Assert.SkipUnless(refusal is null, "Closing a socket in silence takes the right to administer the network.");
        }
        var clock = System.Diagnostics.Stopwatch.StartNew();
        using var after = await AcceptAsync(server);
        after.Send("again"u8);
        await link.HasAsync("again");
        Figures.Report($"Bytes come again after {clock.Elapsed.TotalSeconds:0.0} s");
    }

    [Fact]
    public async Task Datagrams_are_joined_into_one_stream()
    {
        using var sender = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        IPEndPoint free;
        using (var probe = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0)))
            free = (IPEndPoint)probe.Client.LocalEndPoint!;
        await using var link = new OpenLink($"udp://{free}", Nmea);
        await link.ConnectedAsync();
        foreach (var text in new[] { "$GP", "", "GGA" })
            sender.Send(Encoding.ASCII.GetBytes(text), free);
        await link.HasAsync("$GPGGA");
    }

    [Fact]
    public async Task A_loggers_file_is_followed_from_its_end_and_again_when_it_is_started_afresh()
    {
        var path = scratch.Write("log.txt", "from yesterday\n");
        await using var link = new OpenLink($"file://{path}", Nmea);
        await link.ConnectedAsync();
        File.AppendAllText(path, "one\n");
        await link.HasAsync("one\n");
        File.WriteAllText(path, "two\n");
        await link.HasAsync("one\ntwo\n");
    }

    [Fact]
    public async Task GeoCOM_is_never_sent_to_a_port_that_talks_unasked()
    {
        using var port = IVirtualPort.Open();
        await using var link = new OpenLink(port.Address, ProfileCatalogue.Find("leica-geocom"));
        await link.ConnectedAsync();
        port.Write("$PDLMA,+11.95,+15.4,-0.2,+9.5*60\r\n"u8);
        await link.ConnectedAsync(false);
        Assert.Contains("nothing is sent", link.State!.Problem);
        Assert.Empty(port.Read());
    }

    [Theory]
    [InlineData("/dev/ttyUSB0@fast")]
    [InlineData("tcp://no-port")]
    [InlineData("udp://example.invalid:5000")]
    [InlineData("http://localhost:80")]
    public void A_link_that_is_written_wrongly_is_refused(string text) =>
        Assert.Throws<SettingsException>(() => LinkAddress.Parse(text, 9600));

    public void Dispose() => scratch.Dispose();

    static Task<Socket> AcceptAsync(TcpListener server) =>
        server.AcceptSocketAsync().WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken);
}
