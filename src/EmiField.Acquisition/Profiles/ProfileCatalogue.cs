namespace EmiField.Acquisition.Profiles;

/// <summary>Finds a profile: a built-in one by its name, or the user's own by its file.</summary>
internal static class ProfileCatalogue
{
    const string ResourcePrefix = "profiles/";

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
        return ProfileCheck.Mistake(profile) is { } mistake ? throw new SettingsException($"{source}: {mistake}.") : profile;
    }
}
