using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;

namespace EmiField.Daemon.Hosting;

/// <summary>Tells systemd, or the service control manager of Windows, how the daemon is.</summary>
internal static class ServiceManager
{
    /// <remarks>The library's own test for systemd looks at the parent process, and fails when a script or container is between.</remarks>
    public static void AddTo(IServiceCollection services)
    {
        services.AddWindowsService();
        if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("NOTIFY_SOCKET") is { Length: > 0 })
            services.AddSingleton<ISystemdNotifier, SystemdNotifier>().AddSingleton<IHostLifetime, SystemdLifetime>();
    }

    /// <summary>Shows that the thread pool, which reads the ports, is alive.</summary>
    /// <remarks>It asks nothing of processing or of the disk: a restart for their sake would cost readings.</remarks>
    public static async Task FeedWatchdogAsync(IServiceProvider services, CancellationToken stop)
    {
        if (services.GetService<ISystemdNotifier>() is not { } systemd)
            return;
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(stop))
            systemd.Notify(new("WATCHDOG=1"));
    }
}
