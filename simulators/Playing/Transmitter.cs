namespace EmiField.Simulators.Playing;

/// <summary>A device's serial output: it lets bytes go no faster than its baud rate, at ten bits to a byte.</summary>
internal sealed class Transmitter(double baud)
{
    /// <summary>A device that measures faster than its line carries has to leave measurements out.</summary>
    const double LongestBacklogSeconds = 1;

    readonly Queue<(double Seconds, byte Value)> waiting = new();
    double freeAt;

    public bool IsIdle => waiting.Count == 0;

    public void Send(double seconds, byte[] bytes)
    {
        if (freeAt - seconds > LongestBacklogSeconds)
            return;
        freeAt = Math.Max(freeAt, seconds);
        foreach (var value in bytes)
            waiting.Enqueue((freeAt += 10 / baud, value));
    }

    /// <summary>The bytes that have left by a time, and when each did.</summary>
    public IEnumerable<(double Seconds, byte Value)> Take(double seconds)
    {
        while (waiting.TryPeek(out var next) && next.Seconds <= seconds)
            yield return waiting.Dequeue();
    }
}
