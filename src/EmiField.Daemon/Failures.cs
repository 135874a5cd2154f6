using EmiField.Acquisition;

namespace EmiField.Daemon;

/// <summary>Turns an exception into the one line that a user sees.</summary>
internal static class Failures
{
    public static Exception Cause(Exception error) => error is AggregateException { InnerException: { } inner } ? Cause(inner) : error;

    /// <summary>Whether it comes from the input or the machine. Anything else is a bug, and keeps its stack trace.</summary>
    public static bool IsForeseen(Exception error) =>
        Cause(error) is InputException or IOException or UnauthorizedAccessException or OperationCanceledException;

    public static string Describe(Exception error) => (Cause(error) switch
    {
        OperationCanceledException => "Cancelled.",
        IOException or UnauthorizedAccessException =>
            $"{Cause(error).Message.TrimEnd('.')}. Check the path, its permissions and the free space.",
        var cause => cause.Message,
    }).ReplaceLineEndings(" ");
}
