using System.Net;
using Microsoft.AspNetCore.Http;

namespace EmiField.Daemon.Access;

/// <summary>Decides who may use the web server: not another site's page in the laptop's browser, and not an unpaired machine.</summary>
/// <param name="pairing">Null when only loopback is served.</param>
internal sealed class WebGuard(Pairing? pairing)
{
    public const string SecretName = "secret";

    public const string MqttPath = "/mqtt";

    const string CookieName = "emifield-secret";

    /// <summary>The role of a request, or null if it has been answered. Only MQTT gets in with none, to give its password.</summary>
    public async Task<Role?> AdmitAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Referrer-Policy"] = "no-referrer";
        if (!IsOwnName(request.Host.Host))
            return await RefuseAsync(response, HttpStatusCode.Forbidden, "This host name is not the daemon's. Use its IP address.");
        if (request.Headers.Origin is { Count: > 0 } origin && !$"http://{request.Host}".Equals(origin, StringComparison.OrdinalIgnoreCase))
            return await RefuseAsync(response, HttpStatusCode.Forbidden, "Pages from other sites may not use the daemon.");

        // Older Safaris do not count a WebSocket as 'self'.
        response.Headers.ContentSecurityPolicy = $"default-src 'self'; connect-src 'self' ws://{request.Host}; img-src 'self' data: blob:; "
            + "worker-src 'self' blob:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";
        if (pairing is null)
            return Role.Control;

        var address = context.Connection.RemoteIpAddress;
        string? given = request.Query[SecretName];
        var role = pairing.RoleOf(given ?? request.Cookies[CookieName], address);

        // The laptop's own browser may hold a cookie from secrets that have since been replaced.
        role = role == Role.None && given is null ? pairing.RoleOf(null, address) : role;
        if (role == Role.None && !(given is null && request.Path == MqttPath && context.WebSockets.IsWebSocketRequest))
            return await RefuseAsync(response, HttpStatusCode.Unauthorized, "This device is not paired. Scan the QR code on the laptop.");
        if (given is null || request.Path != "/")
            return role;

        // The secret moves into a cookie, and out of the address bar. Trying the view link must not demote the laptop for good.
        TimeSpan? life = Pairing.IsLocal(address) ? null : TimeSpan.FromDays(365);
        response.Cookies.Append(CookieName, given, new() { HttpOnly = true, SameSite = SameSiteMode.Lax, MaxAge = life });
        response.Redirect("/");
        return null;
    }

    /// <summary>A site can point its own name at this machine, but cannot be served under an address or the machine's name.</summary>
    static bool IsOwnName(string host) => IPAddress.TryParse(host, out _)
        || new[] { "localhost", Environment.MachineName, $"{Environment.MachineName}.local" }
            .Contains(host, StringComparer.OrdinalIgnoreCase);

    static async Task<Role?> RefuseAsync(HttpResponse response, HttpStatusCode code, string why)
    {
        (response.StatusCode, response.ContentType) = ((int)code, "text/plain");
        await response.WriteAsync(why);
        return null;
    }
}
