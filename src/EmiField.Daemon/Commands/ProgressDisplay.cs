using Spectre.Console;

namespace EmiField.Daemon.Commands;

/// <summary>A progress bar on standard error, where that is a terminal.</summary>
internal static class ProgressDisplay
{
    /// <param name="work">Reports its stage, and the share that is done.</param>
    public static T While<T>(Func<Action<string, double>, T> work)
    {
        if (Console.IsErrorRedirected)
            return work((_, _) => { });
        return AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error) }).Progress().AutoClear(true).Start(display =>
        {
            var bar = display.AddTask("Starting", maxValue: 1);
            return work((stage, share) => (bar.Description, bar.Value) = (Markup.Escape(stage), share));
        });
    }
}
