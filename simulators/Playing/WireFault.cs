using System.Text.RegularExpressions;
using EmiField.Acquisition;

namespace EmiField.Simulators.Playing;

internal enum FaultKind
{
    /// <summary>One byte in fifty is changed.</summary>
    Noise,

    /// <summary>One byte in fifty is lost.</summary>
    Drop,
    Silence,
    Unplug,

    /// <summary>A receiver loses the sky, or a total station its prism.</summary>
    NoFix,
}

/// <summary>Something that goes wrong with one device for a while, in seconds from the start of the walk or recording.</summary>
internal sealed partial record WireFault(string Device, FaultKind Kind, double FromSeconds, double ToSeconds)
{
    /// <summary>Reads <c>nmea:unplug@30+5</c>. With no length it lasts to the end.</summary>
    public static WireFault Parse(string text) => Script().Match(text) is { Success: true, Groups: var parts }
        ? new(
            parts["device"].Value,
            Enum.GetValues<FaultKind>().Single(kind => Json.Name(kind) == parts["kind"].Value),
            double.Parse(parts["from"].Value),
            double.Parse(parts["from"].Value) + (parts["length"].Success ? double.Parse(parts["length"].Value) : double.PositiveInfinity))
        : throw new SettingsException(
            $"--fault is '{text}'. Give DEVICE:KIND@START+SECONDS, such as nmea:unplug@30+5, with noise, drop, silence, unplug or no-fix.");

    [GeneratedRegex(@"^(?<device>.+):(?<kind>noise|drop|silence|unplug|no-fix)"
        + @"@(?<from>[0-9]+(\.[0-9]+)?)(\+(?<length>[0-9]+(\.[0-9]+)?))?$")]
    private static partial Regex Script();
}
