namespace EmiField.Acquisition.Profiles;

/// <summary>Finds what is wrong with a profile, in its author's terms.</summary>
internal static class ProfileCheck
{
    const int MostInputs = 32;

    /// <summary>Null if nothing is.</summary>
    public static string? Mistake(Profile profile) => profile switch
    {
        { Baud: <= 0 } => "baud must be above zero",
        { UsualHeightM: < 0 or > 5 } => "usual_height_m must be from 0 to 5",
        { ListenFirstS: < 0 or > 60 } => "listen_first_s must be from 0 to 60",
        { Channels.Count: > MostInputs } or { Probes.Count: > MostInputs } => $"a profile has at most {MostInputs} channels or probes",
        { Channels.Count: > 0, IsMagnetic: true } => "give 'channels' or 'probes', not both",
        { Channels.Count: 0, Driver: DriverKind.Dualem } => "list the instrument's coil pairs under 'channels'",
        { IsInstrument: false, Driver: DriverKind.None } => "list the instrument's coil pairs under 'channels', or its 'probes'",
        { IsInstrument: true, Driver: not (DriverKind.None or DriverKind.Dualem or DriverKind.Line) } => "this driver gives only positions",
        { Line: null, Driver: DriverKind.Line } => "describe the device's lines under 'line'",
        _ when profile.Channels.Contains(null) || profile.Probes.Contains(null) || profile.Line?.Layouts.Contains(null) == true =>
            "a list has null in it",
        _ => OfChannels(profile) ?? OfProbes(profile.Probes) ?? (profile.Line is { } line ? OfLine(line, profile) : null),
    };

    static string? OfChannels(Profile profile) => profile.Channels switch
    {
        { Count: > 0 } when profile.FrequencyHz is < 1 or > 1e6 => "give frequency_hz, from 1 to 1000000",
        var all when all.Any(channel => channel is not { SeparationM: >= 0.1 and <= 10 }) => "each separation_m must be from 0.1 to 10",
        var all when all.Any(channel => channel is not { InPhaseSign: 1 or -1, VcpInPhaseSign: 1 or -1 }) => "a sign is 1 or -1",
        var all when all.DistinctBy(channel => channel.Input).Count() < all.Count => "two channels have the same input",
        var all when all.DistinctBy(channel => (channel.Geometry, channel.SeparationM)).Count() < all.Count =>
            "two channels have the same geometry and separation",
        _ => null,
    };

    static string? OfProbes(IReadOnlyList<ProfileProbe> probes) => probes switch
    {
        _ when probes.DistinctBy(probe => probe.Input).Count() < probes.Count => "two probes have the same input",
        _ when probes.FirstOrDefault(probe => LineFormat.CommonFields.Contains(probe.Input)) is { } probe =>
            $"a probe cannot be called '{probe.Input}'",
        _ when probes.Any(probe => probe is { Kind: ProbeKind.Gradiometer, GapM: not (>= 0.05 and <= 5) }) =>
            "give each gradiometer its gap_m, from 0.05 to 5",
        _ when probes.Any(probe => probe is not { UpM: >= 0 and <= 5, RightM: >= -50 and <= 50, ForwardM: >= -50 and <= 50 }) =>
            "up_m must be from 0 to 5, and right_m and forward_m from -50 to 50",
        _ when probes.Any(probe => probe.GradientFrom is { } from && !probes.Any(lower => lower.Input == from && lower.UpM < probe.UpM)) =>
            "gradient_from must name a lower probe",
        _ => null,
    };

    static string? OfLine(LineFormat line, Profile profile)
    {
        var readings = LineFormat.ReadingFields(profile);
        string[] known = [.. readings, .. LineFormat.CommonFields];
        var layouts = line.Layouts.Select(LineFormat.Names).ToList();
        return line switch
        {
            { Start.Length: not 1 } => "line.start is one character",
            { End: "" } or { Delimiters: "" } => "line.end and line.delimiters need at least one character",
            _ when (Unusable(line.Pattern) ?? Unusable(line.Ignore)) is { } why => why,
            _ when profile.Driver != DriverKind.Line => null,
            _ when line.Scales?.Values.Contains(0) == true => "a scale of zero would wipe its field out",
            _ when layouts.Count == 0 || layouts.Exists(names => names.Length == 0) => "name the fields of a line under line.layouts",
            _ when layouts.SelectMany(names => names).Concat(line.Scales?.Keys ?? []).Except(known).FirstOrDefault() is { } stranger =>
                $"'{stranger}' is not a field. Use {string.Join(" ", known)}",
            _ when layouts.SelectMany(readings.Except).FirstOrDefault() is { } missing => $"each of line.layouts must have '{missing}'",
            _ when layouts.Exists(names => names.SkipLast(1).Contains(LineFormat.Optional)) => "'?' can only be last in a layout",
            _ when layouts.Exists(names => names.Contains("easting") != names.Contains("northing")
                || names.Contains("latitude") != names.Contains("longitude")
                || (readings.Length == 0 && !names.Contains("easting") && !names.Contains("latitude"))) =>
                "a position needs easting and northing, or latitude and longitude",
            _ => null,
        };
    }

    static string? Unusable(string? pattern)
    {
        try
        {
            LineFormat.Compile(pattern ?? "");
            return null;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return $"'{pattern}' cannot be used as a regular expression: {error.Message.TrimEnd('.')}";
        }
    }
}
