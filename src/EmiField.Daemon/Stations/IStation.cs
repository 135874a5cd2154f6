using EmiField.Acquisition.Links;
using EmiField.Processing.Inputs;
using EmiField.Processing.Live;
using EmiField.Processing.Surveys;

namespace EmiField.Daemon.Stations;

/// <summary>What the daemon serves: live devices, or a replay.</summary>
internal interface IStation : IDisposable
{
    /// <summary>May be called from any thread, and never waits for a command.</summary>
    StationView View();

    /// <summary>Commands come one at a time.</summary>
    /// <returns>The reply's result, or a task of it for a command that others need not wait for.</returns>
    /// <exception cref="Acquisition.InputException">The command is refused.</exception>
    object? Obey(OperatorCommand command);

    /// <summary>The input to export, and the folder to put the results in.</summary>
    (SurveyInput Input, string Folder) Exportable();
}

internal enum StationState
{
    Idle,
    Monitoring,
    Recording,
    Paused,
    Finished,
    Replaying,
}

/// <summary>A station at one moment.</summary>
internal sealed record StationView(StationState State)
{
    public LiveSurvey? Live { get; init; }

    /// <summary>Null for a survey file, which has no devices.</summary>
    public RecordingFeed? Feed { get; init; }

    public string? Name { get; init; }

    public string? Folder { get; init; }

    /// <summary>The time that ages count from, as in a recording's entries.</summary>
    public long Now { get; init; }

    /// <summary>The links that are being read.</summary>
    public IReadOnlyList<LinkView> Links { get; init; } = [];

    /// <summary>Whether <see cref="Feed"/> is still in the past, as after a restart.</summary>
    public bool IsCatchingUp { get; init; }

    public long? RecordedBytes { get; init; }

    public long? FreeBytes { get; init; }

    /// <summary>Adds an action to the session. Null when none is open.</summary>
    public Action<OperatorAction>? Record { get; init; }

    public ReplayView? Replay { get; init; }

    /// <summary>The alarms that only the station can know of.</summary>
    public IReadOnlyList<Alarm> Alarms { get; init; } = [];

    public double SecondsSince(long time) => Math.Max(0, Math.Round((Now - time) * 1e-9, 2));
}

/// <param name="Started">When the daemon began to read it.</param>
/// <param name="LastBytes">The latest bytes, and when they came.</param>
internal sealed record LinkView(SessionDevice Device, LinkState? State, long Started, Arrival? LastBytes);

internal sealed record Arrival(long Time, byte[] Bytes);

internal sealed record ReplayView(double PositionS, double DurationS, double Speed, bool Paused);

internal enum AlarmLevel
{
    Alarm,
    Warning,
}

internal sealed record Alarm(string Code, AlarmLevel Level, string Message, string? Device = null);
