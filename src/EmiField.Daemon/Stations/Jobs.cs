using System.Collections.Concurrent;
using EmiField.Acquisition;

namespace EmiField.Daemon.Stations;

internal enum JobState
{
    Running,
    Done,
    Failed,
    Cancelled,
}

internal sealed record JobView(string Id, CommandType Type, JobState State, double Progress, string Message);

/// <summary>Long work that the operator asked for. One job of each type runs at a time, in the background.</summary>
internal sealed class Jobs(Action<Exception> failed) : IDisposable
{
    readonly ConcurrentDictionary<CommandType, JobView> views = new();
    readonly ConcurrentDictionary<string, CancellationTokenSource> running = new();

    public IEnumerable<JobView> All => views.Values.OrderBy(view => view.Type);

    /// <param name="work">Reports its stage and the share done, and returns the closing message.</param>
    public void Start(string id, CommandType type, Func<Action<string, double>, CancellationToken, string> work)
    {
        if (views.GetValueOrDefault(type)?.State == JobState.Running)
            throw new InputException($"One {Json.Name(type)} is still running. Wait for it, or cancel it.");
        var cancel = running[id] = new();
        Show(JobState.Running, 0, "Starting");
        new Thread(Run) { Name = "job", IsBackground = true, Priority = ThreadPriority.BelowNormal }.Start();

        void Show(JobState state, double share, string message) => views[type] = new(id, type, state, Math.Round(share, 2), message);

        void Run()
        {
            try
            {
                Show(JobState.Done, 1, work((stage, share) => Show(JobState.Running, share, stage), cancel.Token));
            }
            catch (Exception error)
            {
                Show(cancel.IsCancellationRequested ? JobState.Cancelled : JobState.Failed, 0, Failures.Describe(error));
                if (!Failures.IsForeseen(error))
                    failed(error);
            }

            running.TryRemove(id, out _);
        }
    }

    public void Cancel(string id) => running.GetValueOrDefault(id)?.Cancel();

    public void Dispose()
    {
        foreach (var cancel in running.Values)
            cancel.Cancel();
    }
}
