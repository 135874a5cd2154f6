using System.Diagnostics;
using System.Text;

namespace EmiField.Acquisition.Links;

/// <summary>Asks a Leica total station for its prism, over and over. It sends nothing to a port that may be another device.</summary>
/// <remarks>
/// The digits of a request would drive a DualEM's menus. A total station speaks only when asked, so the port must first stay silent;
/// and then only one request is sent until a GeoCOM reply has come.
/// </remarks>
internal sealed class GeocomPoller(Wire wire, CancellationToken stop)
{
    const string Reply = "%R1P,";
    const int NullProcedure = 0, DoMeasure = 2008, GetSimpleMeasurement = 2108;

    /// <summary>Plugging a cable in can make a few stray bytes.</summary>
    const int MostStrayBytes = 7;

    static readonly TimeSpan Period = TimeSpan.FromMilliseconds(100);
    static readonly TimeSpan LongestReply = TimeSpan.FromSeconds(3);

    string heard = "";
    int transaction;

    /// <summary>Returns only if something else than a total station is on the port.</summary>
    /// <exception cref="TimeoutException">A request is not answered.</exception>
    public async Task RunAsync(TimeSpan listenFirst)
    {
        await HearAsync(listenFirst, () => heard.Length > MostStrayBytes && (heard.Contains('\n') || heard.Length > 100));
        if (IsStranger() || await AskAsync(NullProcedure, "") is null)
        {
            if (IsStranger())
                return;
            throw new TimeoutException();
        }
        using var pace = new PeriodicTimer(Period);
        for (var failures = 0; await pace.WaitForNextTickAsync(stop);)
        {
            // Tracking stops when the prism is lost, so it is started again until distances come.
            if (failures % 10 == 0)
                _ = await AskAsync(DoMeasure, "2,1") ?? throw new TimeoutException();
            var code = await AskAsync(GetSimpleMeasurement, "500,1") ?? throw new TimeoutException();
            failures = code is "0" or "1283" or "1284" ? 1 : failures + 1;
        }
    }

    bool IsStranger() => heard.Length > MostStrayBytes && !heard.Contains(Reply, StringComparison.Ordinal);

    /// <summary>The result code, or null if no reply comes. A late reply to an earlier request is not taken for this one's.</summary>
    async Task<string?> AskAsync(int procedure, string arguments)
    {
        (heard, transaction) = ("", transaction % 32767 + 1);
        await wire.SendAsync($"%R1Q,{procedure},{transaction}:{arguments}\r\n");
        await HearAsync(LongestReply, () => Code() is not null);
        return Code();

        string? Code() => (
            from line in heard.Split('\n').SkipLast(1)
            let parts = line[Math.Max(0, line.IndexOf(Reply, StringComparison.Ordinal))..].TrimEnd().Split(':')
            where parts is [var head, _] && head.Split(',') is ["%R1P", _, var number, ..] && number == $"{transaction}"
            select parts[1].Split(',')[0]).FirstOrDefault();
    }

    async Task HearAsync(TimeSpan patience, Func<bool> enough)
    {
        for (var start = Stopwatch.GetTimestamp(); !enough() && patience - Stopwatch.GetElapsedTime(start) is { Ticks: > 0 } left;)
            heard = heard[Math.Max(0, heard.Length - 4096)..] + Encoding.Latin1.GetString(await wire.ReceiveAsync(left));
    }
}
