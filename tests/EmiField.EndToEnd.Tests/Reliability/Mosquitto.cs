using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace EmiField.EndToEnd.Tests.Reliability;

/// <summary>A real broker on loopback that wants a password, with one port for TLS and one without.</summary>
internal sealed class Mosquitto : IDisposable
{
    public const string User = "crew";

    readonly string config;
    Process? process;

    public Mosquitto(Scratch scratch)
    {
        Outside.Run("mosquitto_passwd", ["-c", "-b", scratch["passwords"], User, Password]);
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var authority = Authority();
        var (request, names) = (new CertificateRequest("CN=broker", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.Create(authority, authority.NotBefore, authority.NotAfter, [1]);
        CaFile = scratch.Write("ca.pem", authority.ExportCertificatePem());
        (Port, TlsPort) = FreePorts();
        config = scratch.Write("mosquitto.conf", $"""
            user {Environment.UserName}
            log_dest none
            password_file {scratch["passwords"]}
            listener {Port} 127.0.0.1
            listener {TlsPort} 127.0.0.1
            certfile {scratch.Write("broker.pem", certificate.ExportCertificatePem())}
            keyfile {scratch.Write("broker.key", key.ExportPkcs8PrivateKeyPem())}

            """);
    }

    public string Password { get; } = Guid.NewGuid().ToString("N");

    public string CaFile { get; }

    public int Port { get; }

    public int TlsPort { get; }

    public static X509Certificate2 Authority()
    {
        var request = new CertificateRequest("CN=authority", ECDsa.Create(ECCurve.NamedCurves.nistP256), HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
    }

    public Task StartAsync()
    {
        process = Process.Start(new ProcessStartInfo(Outside.Program("mosquitto"), ["-c", config]) { RedirectStandardError = true })!;
        return Until.True(() =>
        {
            if (process.HasExited)
                Assert.Fail($"Mosquitto ended: {process.StandardError.ReadToEnd()}");
            using var trial = new TcpClient();
            return Record.Exception(() => trial.Connect(IPAddress.Loopback, Port)) is null;
        });
    }

    public async Task<Tablet> TabletAsync(string station) => await Tablet.OfAsync(await Dial.Laptop.TcpAsync(Port), Password, station);

    /// <summary>Kills it. It can be started again.</summary>
    public void Dispose()
    {
        process?.Kill();
        process?.WaitForExit();
    }

    static (int, int) FreePorts()
    {
        using TcpListener first = new(IPAddress.Loopback, 0), second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return (((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port);
    }
}
