using System.Diagnostics;
using System.Runtime.CompilerServices;

// Tests of the daemon spend much of their time waiting for it, so more run at once than there are cores.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]

namespace EmiField.Tests;

internal static class Until
{
    /// <summary>Waits for a condition, for as long as a loaded machine could need.</summary>
    /// <param name="seen">Tells what there was instead.</param>
    public static async Task True(
        Func<bool> condition,
        Func<object?>? seen = null,
        TimeSpan? patience = null,
        [CallerArgumentExpression("condition")] string text = "")
    {
        for (var clock = Stopwatch.StartNew(); !condition(); await Task.Delay(25))
        {
            if (clock.Elapsed > (patience ?? Emifield.Patience))
                Assert.Fail($"This never came true: {text} {seen?.Invoke()}");
        }
    }
}
