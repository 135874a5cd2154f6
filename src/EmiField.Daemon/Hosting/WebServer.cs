using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using EmiField.Acquisition;
using EmiField.Daemon.Access;
using EmiField.Daemon.Mqtt;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Serilog;

namespace EmiField.Daemon.Hosting;

/// <summary>Serves the viewer's files, <c>/station</c> and MQTT over WebSocket.</summary>
internal static class WebServer
{
    static readonly FileExtensionContentTypeProvider ContentTypes = new();

    /// <summary>A sleeping tablet never answers a WebSocket's goodbye, for which the library would wait 16 s.</summary>
    static readonly TimeSpan LongestGoodbye = TimeSpan.FromMilliseconds(500);

    /// <remarks>The builder is empty, so that no environment variable or stray file can open another address.</remarks>
    public static WebApplication Build(TcpListener listener, string station, Pairing? pairing, EmbeddedBroker broker, ILogger log)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseSockets(sockets => sockets.CreateBoundListenSocket = _ => listener.Server);
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(listener.LocalEndpoint);
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize, kestrel.Limits.MaxConcurrentConnections) = (false, 0, 512);
        });
        ServiceManager.AddTo(builder.Services.AddSerilog(log));
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromMilliseconds(500));
        var app = builder.Build();
        var guard = new WebGuard(pairing);
        app.UseWebSockets();
        app.Run(async context =>
        {
            if (await guard.AdmitAsync(context) is not { } role)
                return;
            context.Response.Headers.CacheControl = "no-store";
            await (context.Request.Path.Value switch
            {
                WebGuard.MqttPath => ServeMqttAsync(context, broker, role),
                "/station" => ServeStationAsync(context, station, role, pairing),
                "/" or null => ServeFileAsync(context.Response, "index.html"),
                var path => ServeFileAsync(context.Response, path[1..]),
            });
        });
        return app;
    }

    static async Task ServeMqttAsync(HttpContext context, EmbeddedBroker broker, Role role)
    {
        if (!context.WebSockets.IsWebSocketRequest)
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            return;
        }

        using var socket = await context.WebSockets.AcceptWebSocketAsync(context.WebSockets.WebSocketRequestedProtocols.FirstOrDefault());
        var remote = new IPEndPoint(context.Connection.RemoteIpAddress!, context.Connection.RemotePort);
        await broker.ServeAsync(WebSocketStream.Create(socket, WebSocketMessageType.Binary, LongestGoodbye), remote, role);
        context.Abort();
    }

    static Task ServeStationAsync(HttpContext context, string station, Role role, Pairing? pairing)
    {
        var codes = pairing is not null && role == Role.Control && Pairing.IsLocal(context.Connection.RemoteIpAddress)
            ? new { Control = Code(pairing.Control), View = Code(pairing.View) }
            : null;
        return context.Response.WriteAsJsonAsync(new { Station = station, Control = role == Role.Control, Pairing = codes }, Json.Options);

        object Code(string secret) => PairingCodes.ForPage(PairingCodes.Url(context.Connection.LocalPort, secret));
    }

    static async Task ServeFileAsync(HttpResponse response, string name)
    {
        await using var file = typeof(WebServer).Assembly.GetManifestResourceStream($"viewer/{name}");
        if (file is null)
        {
            response.StatusCode = StatusCodes.Status404NotFound;
            return;
        }

        (response.ContentType, response.ContentLength) = (ContentTypes.TryGetContentType(name, out var type) ? type : null, file.Length);
        await file.CopyToAsync(response.Body);
    }
}
