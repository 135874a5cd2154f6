using System.Diagnostics;
using EmiField.Acquisition;
using EmiField.Processing.Inputs;
using EmiField.Processing.Live;
using EmiField.Processing.Settings;

namespace EmiField.Daemon.Stations;

/// <summary>Feeds a recording or survey file to a live survey at a chosen pace. Seeking back starts again from the beginning.</summary>
internal sealed class ReplayStation : IStation
{
    public const double HighestSpeed = 1e6;

    /// <summary>Nobody wants to watch a lunch break.</summary>
    const double LongestGapSeconds = 2;

    static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(40);

    readonly Lock gate = new();
    readonly Func<SurveyInput> open;
    readonly string sessions;
    readonly LiveOutput output;
    volatile Playing playing;
    volatile ReplayView wanted;
    volatile bool disposed;
    string? failure;

    public ReplayStation(Func<SurveyInput> open, string sessions, double speed, LiveOutput output)
    {
        (this.open, this.sessions, this.output) = (open, sessions, output);

        // A first reading finds the length, and any fault in the input before the viewer is served.
        var input = open();
        wanted = new(0, Math.Round(Positions(input.Feed(input.NewSurvey())).LastOrDefault(), 3), speed, Paused: false);
        playing = Rewind();
        new Thread(Run) { Name = "replay", IsBackground = true }.Start();
    }

    public StationView View() => new(playing.Ended ? StationState.Finished : StationState.Replaying)
    {
        Live = playing.Live,
        Feed = playing.Input.Recording,
        Name = playing.Input.Name,
        Now = playing.Input.Recording?.Now ?? 0,
        Replay = wanted with { PositionS = Math.Round(playing.Position, 1) },
        Alarms = failure is null ? [] : [new("processing", AlarmLevel.Alarm, $"The replay has stopped. {failure}")],
    };

    public object? Obey(OperatorCommand command)
    {
        if (command.Type != CommandType.Replay)
            throw new InputException("This is a replay, which cannot be changed. Use emifield run to record.");
        Limits.Require("speed", command.Speed, 0.1, HighestSpeed);
        lock (gate)
        {
            var position = Math.Clamp(command.PositionS ?? wanted.PositionS, 0, wanted.DurationS);
            wanted = wanted with { PositionS = position, Speed = command.Speed ?? wanted.Speed, Paused = command.Paused ?? wanted.Paused };
        }

        return null;
    }

    public (SurveyInput Input, string Folder) Exportable() => playing.Input.Path is var path && Directory.Exists(path)
        ? (open(), Path.Combine(path, "export"))
        : (open(), Path.Combine(sessions, $"{Path.GetFileNameWithoutExtension(path)}_export"));

    public void Dispose()
    {
        disposed = true;
        playing.Live.Dispose();
    }

    static IEnumerable<double> Positions(IEnumerable<double> times)
    {
        var (position, last) = (0.0, double.NaN);
        foreach (var time in times)
        {
            position += time > last ? Math.Min(time - last, LongestGapSeconds) : 0;
            last = double.IsNaN(time) ? last : time;
            yield return position;
        }
    }

    Playing Rewind()
    {
        var input = open();
        var survey = input.NewSurvey();
        return new(input, new(survey, output), Positions(input.Feed(survey)).GetEnumerator());
    }

    void Run()
    {
        try
        {
            for (var last = Stopwatch.GetTimestamp(); !disposed; Thread.Sleep(Tick))
            {
                var seconds = Stopwatch.GetElapsedTime(last, last = Stopwatch.GetTimestamp()).TotalSeconds;
                lock (gate)
                    wanted = wanted with
                    {
                        PositionS = Math.Min(wanted.DurationS, wanted.PositionS + (wanted.Paused ? 0 : seconds * wanted.Speed)),
                    };
                PlayTo(wanted.PositionS);
            }
        }
        catch (Exception error) when (Failures.IsForeseen(error))
        {
            failure = Failures.Describe(error);
        }
    }

    void PlayTo(double position)
    {
        if (position < playing.Wanted)
        {
            playing.Live.Dispose();
            playing.Steps.Dispose();
            playing = Rewind();
        }

        var now = playing;
        now.Wanted = position;
        while (!now.Ended && (now.Position < position || position == wanted.DurationS))
            (now.Ended, now.Position) = now.Steps.MoveNext() ? (false, now.Steps.Current) : (true, now.Position);
        now.Live.Advance();
        if (now.Ended)
            now.Live.End();
    }

    sealed record Playing(SurveyInput Input, LiveSurvey Live, IEnumerator<double> Steps)
    {
        public double Position { get; set; }

        /// <summary>The position last asked for, which <see cref="Position"/> overshoots by a step.</summary>
        public double Wanted { get; set; }

        public bool Ended { get; set; }
    }
}
