using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace EmiField.Acquisition;

/// <summary>Puts a binding error in the user's terms: the key, and what belongs there.</summary>
internal static class JsonMistake
{
    public static string Describe(Type root, JsonException error)
    {
        var path = error.Path?.TrimStart('$', '.') ?? "";
        var type = Json.Options.GetTypeInfo(root);
        foreach (var step in path.Split(['.', '['], StringSplitOptions.RemoveEmptyEntries))
        {
            var next = type.ElementType ?? type.Properties.FirstOrDefault(property => property.Name == step)?.PropertyType;
            if (next is null)
                return $"'{path}' is not a known key.{Hint(root, type, step)} The keys there are {Keys(type, _ => true)}.";
            type = Json.Options.GetTypeInfo(Nullable.GetUnderlyingType(next) ?? next);
        }
        return $"{(path == "" ? "the file" : $"'{path}'")} must be {Expected(type)}.";
    }

    /// <summary>The reader's own words, with the fix for the two slips that are made most.</summary>
    public static string OfSyntax(JsonException error) => error.Message.Split(" LineNumber")[0] switch
    {
        var words when words.Contains("escapable", StringComparison.Ordinal) => @"a backslash stands alone. Write it as \\ or /.",
        var words when words.Contains("invalid after a value", StringComparison.Ordinal) =>
            $"{words} Is a comma missing on the line before?",
        var words => words,
    };

    /// <summary>The section that a misplaced key belongs in, or else the key that it is nearest to.</summary>
    static string Hint(Type root, JsonTypeInfo type, string key) => (
        from section in Json.Options.GetTypeInfo(root).Properties
        where Json.Options.GetTypeInfo(section.PropertyType).Properties.Any(inner => inner.Name == key)
        select $" It belongs under '{section.Name}'.").FirstOrDefault(Spelling.Hint(key, type.Properties.Select(known => known.Name)));

    static string Expected(JsonTypeInfo type) => type switch
    {
        { Type.IsEnum: true } =>
            "one of " + string.Join(", ", Enum.GetNames(type.Type).Select(JsonNamingPolicy.KebabCaseLower.ConvertName)),
        { Kind: JsonTypeInfoKind.Enumerable } => "a list, in square brackets",
        { Kind: JsonTypeInfoKind.Object } when Keys(type, key => key.IsRequired) is { Length: > 0 } keys =>
            $"an object with the keys {keys}",
        { Kind: JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary } => "an object, in braces",
        _ when type.Type == typeof(string) => "text, in quotes",
        _ when type.Type == typeof(bool) => "true or false",
        _ when type.Type == typeof(DateOnly) => "a date, such as 2026-05-04",
        _ when type.Type == typeof(int) => "a whole number",
        _ => "a number",
    };

    static string Keys(JsonTypeInfo type, Func<JsonPropertyInfo, bool> filter) =>
        string.Join(", ", type.Properties.Where(key => key.Get is not null && filter(key)).Select(key => key.Name));
}
