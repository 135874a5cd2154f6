namespace EmiField.Simulators.Instruments;

/// <summary>The framing and the fields that NMEA receivers, DualEM sensors and others share.</summary>
internal static class Sentence
{
    public static string Of(string body) => $"${body}*{body.Aggregate(0, (sum, character) => sum ^ character):X2}\r\n";

    /// <summary><c>hhmmss</c> with so many decimals.</summary>
    public static string Clock(double secondsOfDay, int decimals) => TimeSpan.FromMilliseconds(Math.Round(1000 * secondsOfDay) % 86_400_000)
        .ToString("hhmmss" + (decimals > 0 ? @"\." + new string('f', decimals) : ""));

    /// <param name="separator">Between the number and the hemisphere's letter.</param>
    public static string Latitude(double degrees, string separator) => Minutes(degrees, 2) + separator + (degrees < 0 ? 'S' : 'N');

    public static string Longitude(double degrees, string separator) => Minutes(degrees, 3) + separator + (degrees < 0 ? 'W' : 'E');

    static string Minutes(double degrees, int digits) =>
        ((int)Math.Abs(degrees)).ToString($"D{digits}") + (Math.Floor(Math.Abs(degrees) % 1 * 60e7) / 1e7).ToString("00.0000000");
}
