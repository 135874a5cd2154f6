namespace EmiField.Acquisition.Profiles;

/// <summary>Finds a profile: a built-in one by its name, or the user's own by its file.</summary>
internal static class ProfileCatalogue
{
    const string ResourcePrefix = "profiles/";
    const int MostChannels = 32;

    public static IReadOnlyList<Profile> BuiltIn { get; } =
    [
        .. from resource in typeof(Profile).Assembly.GetManifestResourceNames()
           where resource.StartsWith(ResourcePrefix, StringComparison.Ordinal)
           orderby resource
           select Parse(ReadResource(resource), resource),
    ];

    public static Profile Find(string nameOrFile)
    {
        if (BuiltIn.FirstOrDefault(profile => profile.Name.Equals(nameOrFile, StringComparison.OrdinalIgnoreCase)) is { } builtIn)
            return builtIn;
        if (File.Exists(nameOrFile))
            return Parse(InputFile.Text(nameOrFile), nameOrFile);
        var names = string.Join(", ", BuiltIn.Select(profile => profile.Name));
        throw new SettingsException($"Unknown profile '{nameOrFile}'. Use one of {names}, or the path of a profile file.");
    }

    static string ReadResource(string name)
    {
        using var reader = new StreamReader(typeof(Profile).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    static Profile Parse(string text, string source)
    {
        var profile = Json.Read<Profile>(Json.Parse(text, source), source);
        return Mistake(profile) is { } mistake ? throw new SettingsException($"{source}: {mistake}.") : profile;
    }

    static string? Mistake(Profile profile) => profile switch
    {
        { Baud: <= 0 } => "baud must be above zero",
        { IsInstrument: false, Driver: not DriverKind.Nmea } => "list the instrument's coil pairs under 'channels'",
        { Channels.Count: > MostChannels } => $"a profile has at most {MostChannels} channels",
        { Channels.Count: > 0, FrequencyHz: < 1 or > 1e6 } => "give frequency_hz, from 1 to 1000000",
        { UsualHeightM: < 0 or > 5 } => "usual_height_m must be from 0 to 5",
        _ when profile.Channels.Any(channel => channel is not { SeparationM: >= 0.1 and <= 10 }) => "each separation_m must be from 0.1 to 10",
        _ when profile.Channels.Any(channel => Math.Abs(channel.InPhaseSign * channel.VcpInPhaseSign) != 1) => "a sign is 1 or -1",
        _ when profile.Channels.DistinctBy(channel => channel.Input).Count() < profile.Channels.Count => "two channels have the same input",
        _ when profile.Channels.DistinctBy(channel => (channel.Geometry, channel.SeparationM)).Count() < profile.Channels.Count =>
            "two channels have the same geometry and separation",
        _ => null,
    };
}
