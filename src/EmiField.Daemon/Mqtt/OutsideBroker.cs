using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Threading.Channels;
using EmiField.Acquisition;
using EmiField.Daemon.Access;
using EmiField.Daemon.Settings;
using MQTTnet;
using MQTTnet.Formatter;

namespace EmiField.Daemon.Mqtt;

/// <summary>Publishes to an existing broker, and connects again for ever. While it is away, only retained messages are kept.</summary>
internal sealed class OutsideBroker : IBroker
{
    const int MostWaitingMessages = 500;

    /// <summary>Its subscribers cannot be seen from here, so a layer is followed for this long after it was last asked for.</summary>
    static readonly TimeSpan Lease = TimeSpan.FromMinutes(1);

    static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    readonly Channel<MqttApplicationMessage> queue = Channel.CreateBounded<MqttApplicationMessage>(
        new BoundedChannelOptions(MostWaitingMessages) { FullMode = BoundedChannelFullMode.DropOldest });

    readonly ConcurrentDictionary<string, MqttApplicationMessage> retained = new();
    readonly ConcurrentDictionary<(string, int), long> asked = new();
    readonly BrokerSettings settings;
    readonly MqttClientOptions options;
    readonly string prefix;

    public OutsideBroker(string station, BrokerSettings settings)
    {
        (this.settings, prefix) = (settings, Topics.Prefix(station));
        var builder = new MqttClientOptionsBuilder()
            .WithTcpServer(settings.Host, settings.Port ?? (settings.Tls ? 8883 : 1883))
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId($"emifield-{station}")
            .WithKeepAlivePeriod(Patience)
            .WithTimeout(Patience)
            .WithWillTopic(prefix + Topics.Status).WithWillPayload(Topics.Offline).WithWillRetain();
        if (settings.Username is not null)
            builder.WithCredentials(settings.Username, Password(settings.PasswordFile));
        if (settings.Tls)
            builder.WithTlsOptions(tls => Trust(tls.UseTls().WithRevocationMode(X509RevocationMode.NoCheck), settings.CaFile));
        options = builder.Build();
    }

    public event Action<IBroker, Role, byte[]>? Commanded;

    /// <summary>Why the broker cannot be reached, or null.</summary>
    public string? Problem { get; private set; }

    public void Publish(string topic, byte[] payload, bool retain = false)
    {
        var message = new MqttApplicationMessage { Topic = prefix + topic, PayloadSegment = payload, Retain = retain };
        if (retain)
            retained[topic] = message;
        if (Problem is null)
            queue.Writer.TryWrite(message);
    }

    public bool Wants(string layer, int level) =>
        asked.TryGetValue((layer, level), out var when) && Stopwatch.GetElapsedTime(when) < Lease;

    public void Asked(string layer, int level) => asked[(layer, level)] = Stopwatch.GetTimestamp();

    /// <remarks>It leaves without a goodbye, so that the broker publishes the last will.</remarks>
    public async Task RunAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await SendUntilFailureAsync(stop);
            }
            catch (Exception error)
            {
                Problem = $"The broker at {settings.Host} cannot be reached: {error.GetBaseException().Message}";
            }

            await Task.Delay(TimeSpan.FromSeconds(1), stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    static string? Password(string? file) => file is null ? null : InputFile.Text(file).TrimEnd('\r', '\n');

    static void Trust(MqttClientTlsOptionsBuilder tls, string? caFile)
    {
        if (caFile is null)
            return;
        X509Certificate2Collection authorities = [];
        try
        {
            authorities.ImportFromPem(InputFile.Text(caFile));
        }
        catch (CryptographicException)
        {
            authorities.Clear();
        }

        if (authorities.Count == 0)
            throw new SettingsException($"{caFile} holds no certificate. Give a PEM file.");
        tls.WithTrustChain(authorities);
    }

    async Task SendUntilFailureAsync(CancellationToken stop)
    {
        using var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += received =>
        {
            // A retained command would be obeyed again at every start.
            if (received.ApplicationMessage is { Retain: false, Payload.Length: <= GuardedChannel.LargestPacketBytes } message)
                Commanded?.Invoke(this, settings.Commands ? Role.Control : Role.View, message.Payload.ToArray());
            return Task.CompletedTask;
        };
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(Patience);
        if ((await client.ConnectAsync(options, patience.Token)).ResultCode is not MqttClientConnectResultCode.Success and var refusal)
            throw new IOException($"it answers {refusal}. Check the user name and password.");
        await client.SubscribeAsync(prefix + Topics.Command, cancellationToken: patience.Token);
        while (queue.Reader.TryRead(out _))
        {
        }

        Problem = null;

        // A retained message is sent only when it changes, so it goes from its own table and a full queue cannot drop it.
        HashSet<MqttApplicationMessage> held = [];
        while (true)
        {
            var next = await queue.Reader.ReadAsync(stop);
            var latest = retained.Values;
            foreach (var message in latest.Where(message => !held.Contains(message)).Concat(next.Retain ? [] : [next]))
            {
                patience.CancelAfter(Patience);
                await client.PublishAsync(message, patience.Token);
            }
            held = [.. latest];
        }
    }
}
