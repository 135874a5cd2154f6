using System.Net;
using Microsoft.AspNetCore.Http;

namespace EmiField.Daemon.Access;

/// <summary>Decides who may use the web server: not another site's page in the laptop's browser, and not an unpaired machine.</summary>
/// <param name="pairing">Null when only loopback is served.</param>
internal sealed class WebGuard(Pairing? pairing)
{
    public const string SecretName = "secret";

    const string CookieName = "emifield-secret";

    /// <summary>The role of a request. With none, the answer has been written.</summary>
    public async Task<Role> AdmitAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        response.Headers.ContentSecurityPolicy = "default-src 'self'; img-src 'self' data: blob:; worker-src 'self' blob:; "
            + "style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Referrer-Policy"] = "no-referrer";
        if (!IsOwnName(request.Host.Host))
            return await RefuseAsync(response, HttpStatusCode.Forbidden, "This host name is not the daemon's. Use its IP address.");
        if (request.Headers.Origin is { Count: > 0 } origin && !string.Equals(origin, $"http://{request.Host}", StringComparison.OrdinalIgnoreCase))
            return await RefuseAsync(response, HttpStatusCode.Forbidden, "Pages from other sites may not use the daemon.");
        if (pairing is null)
            return Role.Control;

        var address = context.Connection.RemoteIpAddress;
        string? given = request.Query[SecretName];
        var role = pairing.RoleOf(given ?? request.Cookies[CookieName], address);

        // The laptop's own browser may hold a cookie from secrets that have since been replaced.
        role = role == Role.None && given is null ? pairing.RoleOf(null, address) : role;
        if (role == Role.None)
            return await RefuseAsync(response, HttpStatusCode.Unauthorized, "This device is not paired. Scan the QR code on the laptop.");
        if (given is null || request.Path != "/")
            return role;

        // The secret moves into a cookie, and out of the address bar.
        response.Cookies.Append(CookieName, given, new() { HttpOnly = true, SameSite = SameSiteMode.Lax, MaxAge = TimeSpan.FromDays(365) });
        response.Redirect("/");
        return Role.None;
    }

    /// <summary>A site can point its own name at this machine, but it cannot be served under an address or under the machine's name.</summary>
    static bool IsOwnName(string host) => IPAddress.TryParse(host, out _)
        || new[] { "localhost", Environment.MachineName, $"{Environment.MachineName}.local" }.Contains(host, StringComparer.OrdinalIgnoreCase);

    static async Task<Role> RefuseAsync(HttpResponse response, HttpStatusCode code, string why)
    {
        (response.StatusCode, response.ContentType) = ((int)code, "text/plain");
        await response.WriteAsync(why);
        return Role.None;
    }
}
