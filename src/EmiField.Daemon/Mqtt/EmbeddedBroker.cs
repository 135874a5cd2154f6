using System.Buffers;
using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Net;
using System.Net.Sockets;
using EmiField.Daemon.Access;
using MQTTnet.Adapter;
using MQTTnet.Diagnostics.Logger;
using MQTTnet.Protocol;
using MQTTnet.Server;
using Serilog;

namespace EmiField.Daemon.Mqtt;

/// <summary>The daemon's own broker. Clients may subscribe to anything, and publish only commands.</summary>
/// <remarks>All goes at QoS 0: at higher levels the library keeps what it drops for a stalled client, without bound.</remarks>
internal sealed class EmbeddedBroker : IBroker, IMqttServerAdapter
{
    public const int MostClients = 64;

    const int MostFilters = 512;

    /// <summary>32 MB of whole tiles, which stalled clients share.</summary>
    const int MostPendingMessages = 1000;

    readonly MqttServer server;
    readonly string prefix;
    readonly Pairing? pairing;
    readonly ILogger log;
    readonly ConcurrentDictionary<string, bool> justLogged = new();
    ImmutableList<Client> clients = [];

    public EmbeddedBroker(string station, Pairing? pairing, ILogger log)
    {
        (prefix, this.pairing, this.log) = (Topics.Prefix(station), pairing, log);
        MqttServerOptions options = new()
        {
            MaxPendingMessagesPerClient = MostPendingMessages,
            DefaultCommunicationTimeout = TimeSpan.FromSeconds(10),
        };
        server = new(options, [this], MqttNetNullLogger.Instance);
        server.ValidatingConnectionAsync += Handler<ValidatingConnectionEventArgs>(Admit);
        server.InterceptingSubscriptionAsync += Handler<InterceptingSubscriptionEventArgs>(Subscribe);
        server.ClientUnsubscribedTopicAsync += Handler<ClientUnsubscribedTopicEventArgs>(
            gone => ClientOf(gone.SessionItems).Filters = ClientOf(gone.SessionItems).Filters.Remove(gone.TopicFilter));
        server.InterceptingPublishAsync += Handler<InterceptingPublishEventArgs>(Intercept);
        server.StartAsync().GetAwaiter().GetResult();
    }

    public event Action<IBroker, Role, byte[]>? Commanded;

    /// <summary>Set by the library as it starts.</summary>
    public Func<IMqttChannelAdapter, Task>? ClientHandler { get; set; }

    public async Task AcceptAsync(TcpListener listener, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                var socket = await listener.AcceptSocketAsync(stop);
                socket.NoDelay = true;
                _ = ServeAsync(new NetworkStream(socket, ownsSocket: true), socket.RemoteEndPoint!, Role.None);
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException or IOException)
            {
                await Task.Delay(50, CancellationToken.None);
            }
        }
    }

    /// <param name="admitted">What the web server has already allowed this client.</param>
    public async Task ServeAsync(Stream stream, EndPoint remote, Role admitted)
    {
        using var client = new Client(new(stream, remote, why => Refuse(remote, why))) { Role = admitted };
        ImmutableInterlocked.Update(ref clients, all => all.Add(client));
        try
        {
            // Strangers who connect and say nothing must not use up the places of those who are let in.
            if (clients.Count(other => (other.Role == Role.None) == (admitted == Role.None)) > MostClients)
                Refuse(remote, $"there are {MostClients} clients already");
            else
                await ClientHandler!(client);
        }
        finally
        {
            ImmutableInterlocked.Update(ref clients, all => all.Remove(client));
        }
    }

    public void Publish(string topic, byte[] payload, bool retain = false) =>
        _ = server.InjectApplicationMessage(new(new() { Topic = prefix + topic, PayloadSegment = payload, Retain = retain }));

    public bool Wants(string layer, int level)
    {
        string[] topic = [.. prefix.Split('/', StringSplitOptions.RemoveEmptyEntries), "tile", layer, level.ToString()];
        return clients.Exists(client => client.Filters.Values.Any(filter => Follows(filter, topic)));
    }

    /// <summary>Subscriptions say all that is needed.</summary>
    public void Asked(string layer, int level)
    {
    }

    /// <summary>Gives the last messages a moment to leave, and then cuts every client off, stalled or not.</summary>
    public async Task CloseAsync()
    {
        await Task.Delay(150);
        await Task.WhenAll(clients.Select(client => client.DisconnectAsync(CancellationToken.None)))
            .WaitAsync(TimeSpan.FromSeconds(1)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose()
    {
    }

    Task IMqttServerAdapter.StartAsync(MqttServerOptions options, IMqttNetLogger logger) => Task.CompletedTask;

    Task IMqttServerAdapter.StopAsync() => Task.CompletedTask;

    /// <summary>Whether a filter takes tiles under a topic that ends with their level. A wildcard level stands for level 0.</summary>
    static bool Follows(string[] filter, string[] topic)
    {
        for (var level = 0; level < topic.Length && level < filter.Length; level++)
        {
            if (filter[level] == "#" || (filter[level] == "+" && level == topic.Length - 1))
                return topic[^1] == "0";
            if (filter[level] != "+" && filter[level] != topic[level])
                return false;
        }

        return filter.Length > topic.Length;
    }

    static Func<T, Task> Handler<T>(Action<T> handle) => happening =>
    {
        handle(happening);
        return Task.CompletedTask;
    };

    static Client ClientOf(System.Collections.IDictionary session) => (Client)session[nameof(Client)]!;

    static void Subscribe(InterceptingSubscriptionEventArgs wish)
    {
        var client = ClientOf(wish.SessionItems);
        wish.ProcessSubscription = client.Filters.Count < MostFilters;
        wish.Response.ReasonCode = wish.ProcessSubscription ? MqttSubscribeReasonCode.GrantedQoS0 : MqttSubscribeReasonCode.QuotaExceeded;
        if (wish.ProcessSubscription)
            client.Filters = client.Filters.SetItem(wish.TopicFilter.Topic, wish.TopicFilter.Topic.Split('/'));
    }

    /// <summary>Logs each reason once a second at most, so that a stranger cannot flood the log.</summary>
    void Refuse(EndPoint remote, string why)
    {
        if (!justLogged.TryAdd(why, true))
            return;
        Task.Run(async () =>
        {
            log.Warning("Refused the MQTT client at {Address}: {Why:l}.", remote, why);
            await Task.Delay(TimeSpan.FromSeconds(1));
            justLogged.TryRemove(why, out _);
        });
    }

    void Admit(ValidatingConnectionEventArgs request)
    {
        var client = (Client)request.ChannelAdapter;
        request.SessionItems[nameof(Client)] = client;
        var role = pairing is null ? Role.Control
            : client.Role != Role.None && string.IsNullOrEmpty(request.Password) ? client.Role
            : pairing.RoleOf(request.Password, (client.RemoteEndPoint as IPEndPoint)?.Address);
        var isFull = clients.Count(other => other != client && other.Role != Role.None) >= MostClients;
        client.Role = isFull ? Role.None : role;
        if (client.Role != Role.None)
            return;
        request.ReasonCode = isFull ? MqttConnectReasonCode.ServerUnavailable : MqttConnectReasonCode.NotAuthorized;
        Refuse(client.RemoteEndPoint, isFull ? $"there are {MostClients} clients already" : "it gave no pairing secret, or a wrong one");
    }

    /// <summary>A last will passes through here too, so it cannot forge a status either.</summary>
    void Intercept(InterceptingPublishEventArgs publish)
    {
        if (publish.SessionItems == server.ServerSessionItems)
            return;
        publish.ProcessPublish = false;
        var client = ClientOf(publish.SessionItems);
        if (!client.TakeCommandToken())
        {
            (publish.Response.ReasonCode, publish.CloseConnection) = (MqttPubAckReasonCode.QuotaExceeded, true);
            Refuse(client.RemoteEndPoint, $"it sent more than {Client.CommandsASecond} commands a second");
        }
        else if (publish.ApplicationMessage.Topic == prefix + Topics.Command)
        {
            Commanded?.Invoke(this, client.Role, publish.ApplicationMessage.Payload.ToArray());
        }
        else
        {
            publish.Response.ReasonCode = MqttPubAckReasonCode.NotAuthorized;
        }
    }
}
