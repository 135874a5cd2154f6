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

    public static Profile Find(string nameOrFile) =>
        Named(nameOrFile) ?? (File.Exists(nameOrFile) ? Parse(InputFile.Text(nameOrFile), nameOrFile) : throw Unknown(nameOrFile));

    /// <summary>A profile as it was written, with its comments.</summary>
    public static string Text(string nameOrFile) => Named(nameOrFile) is { } builtIn ? ReadResource(ResourcePrefix + builtIn.Name)
        : File.Exists(nameOrFile) ? InputFile.Text(nameOrFile)
        : throw Unknown(nameOrFile);

    static Profile? Named(string name) => BuiltIn.FirstOrDefault(profile => profile.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    static SettingsException Unknown(string name)
    {
        string[] names = [.. BuiltIn.Select(profile => profile.Name)];
        return new($"Unknown profile '{name}'.{Spelling.Hint(name, names)} "
            + $"Use one of {string.Join(", ", names)}, or the path of a profile file.");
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
