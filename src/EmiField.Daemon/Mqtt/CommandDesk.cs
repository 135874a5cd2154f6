using System.Text;
using System.Text.Json;
using System.Threading.Channels;
using EmiField.Acquisition;
using EmiField.Daemon.Access;
using EmiField.Daemon.Stations;

namespace EmiField.Daemon.Mqtt;

/// <summary>Takes commands in order, does each once however often it is sent, and answers every copy.</summary>
/// <param name="obey">Does a command for a broker's client, as <see cref="IStation.Obey"/> does.</param>
internal sealed class CommandDesk(Func<IBroker, OperatorCommand, object?> obey, Action<Exception> failed)
{
    const int LongestId = 64;
    const int MostRemembered = 4096;

    /// <summary>Viewers queue apart, so that their requests cannot crowd out the operator's.</summary>
    readonly Channel<(IBroker From, byte[] Payload)> control = NewQueue(), viewers = NewQueue();

    readonly OrderedDictionary<string, Task<byte[]>> replies = [];

    public void Take(IBroker from, Role role, byte[] payload) =>
        (role == Role.Control ? control : viewers).Writer.TryWrite((from, payload));

    public Task RunAsync(CancellationToken stop) => Task.WhenAll(RunAsync(control, Role.Control, stop), RunAsync(viewers, Role.View, stop));

    /// <summary>When it is full the newest command is dropped; its sender repeats it.</summary>
    static Channel<(IBroker, byte[])> NewQueue() =>
        Channel.CreateBounded<(IBroker, byte[])>(new BoundedChannelOptions(256) { FullMode = BoundedChannelFullMode.DropWrite });

    static byte[] Refusal(string? id, string why) => Json.Bytes(new { Id = id, Ok = false, Error = why });

    async Task RunAsync(Channel<(IBroker, byte[])> queue, Role role, CancellationToken stop)
    {
        await foreach (var (from, payload) in queue.Reader.ReadAllAsync(stop))
            _ = Answer(from, role, payload).ContinueWith(reply => from.Publish("reply", reply.Result), TaskScheduler.Default);
    }

    Task<byte[]> Answer(IBroker from, Role role, byte[] payload)
    {
        string? id = null;
        try
        {
            var json = Json.Parse(Encoding.UTF8.GetString(payload), "The command");
            id = json["id"]?.GetValueKind() == JsonValueKind.String && (string)json["id"]! is { Length: > 0 and <= LongestId } given
                ? given
                : throw new SettingsException($"A command needs an id: text of up to {LongestId} characters.");
            var command = Json.Read<OperatorCommand>(json, "The command");
            if (command.Type is CommandType.Tiles or CommandType.Scalogram)
                return ReplyAsync(from, command);
            if (role != Role.Control)
                throw new InputException("This connection may only view. Pair with the control code to command.");
            if (replies.TryGetValue(id, out var known))
                return known;
            if (replies.Count == MostRemembered)
                replies.RemoveAt(0);
            return replies[id] = ReplyAsync(from, command);
        }
        catch (Exception error)
        {
            // No payload may end the loop that serves everyone.
            return Task.FromResult(Refusal(id, error.Message));
        }
    }

    async Task<byte[]> ReplyAsync(IBroker from, OperatorCommand command)
    {
        try
        {
            var result = obey(from, command);
            return Json.Bytes(new { command.Id, Ok = true, Result = result is Task<object> later ? await later : result });
        }
        catch (Exception error)
        {
            if (!Failures.IsForeseen(error))
                failed(error);
            return Refusal(command.Id, Failures.Describe(error));
        }
    }
}
