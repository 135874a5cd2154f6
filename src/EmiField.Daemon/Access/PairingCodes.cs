using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using QRCoder;

namespace EmiField.Daemon.Access;

/// <summary>The addresses that carry a secret to a tablet, and their QR codes.</summary>
internal static class PairingCodes
{
    /// <summary>At this machine's likeliest address: on Wi-Fi if it has that. It is looked up anew, as hotspots come and go.</summary>
    public static string Url(int port, string secret)
    {
        var addresses =
            from card in NetworkInterface.GetAllNetworkInterfaces()
            where card.OperationalStatus != OperationalStatus.Down && card.NetworkInterfaceType != NetworkInterfaceType.Loopback
            orderby card.NetworkInterfaceType != NetworkInterfaceType.Wireless80211, card.GetIPProperties().GatewayAddresses.Count == 0
            from unicast in card.GetIPProperties().UnicastAddresses
            where unicast.Address.AddressFamily == AddressFamily.InterNetwork
            select unicast.Address;
        return $"http://{addresses.FirstOrDefault() ?? IPAddress.Loopback}:{port}/?{WebGuard.SecretName}={Uri.EscapeDataString(secret)}";
    }

    public static string ForTerminal(string url)
    {
        using var code = new AsciiQRCode(Data(url));
        return code.GetGraphicSmall();
    }

    public static object ForPage(string url)
    {
        using var code = new SvgQRCode(Data(url));
        var svg = Encoding.UTF8.GetBytes(code.GetGraphic(8));
        return new { Url = url, Svg = "data:image/svg+xml;base64," + Convert.ToBase64String(svg) };
    }

    static QRCodeData Data(string url) => QRCodeGenerator.GenerateQrCode(url, QRCodeGenerator.ECCLevel.M);
}
