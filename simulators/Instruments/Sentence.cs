namespace EmiField.Simulators.Instruments;

/// <summary>The framing that NMEA receivers and DualEM sensors share.</summary>
internal static class Sentence
{
    public static string Of(string body) => $"${body}*{body.Aggregate(0, (sum, character) => sum ^ character):X2}\r\n";

    /// <summary><c>hhmmss</c> with so many decimals.</summary>
    public static string Clock(double secondsOfDay, int decimals) =>
        TimeSpan.FromMilliseconds(Math.Round(1000 * secondsOfDay) % 86_400_000).ToString("hhmmss" + (decimals > 0 ? @"\." + new string('f', decimals) : ""));
}
