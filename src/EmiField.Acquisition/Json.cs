using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace EmiField.Acquisition;

/// <summary>The one JSON dialect of profiles, settings, reports and messages: snake case, comments allowed, NaN as null.</summary>
internal static class Json
{
    public static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false),
            new FiniteDouble(),
            new FiniteSingle(),
        },
    };

    public static readonly JsonSerializerOptions Indented = new(Options) { WriteIndented = true };

    static readonly JsonDocumentOptions AsTyped = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
    };

    public static byte[] Bytes<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    public static JsonObject ToObject<T>(T value) => JsonSerializer.SerializeToNode(value, Options)!.AsObject();

    /// <summary>An enum value as files and messages spell it.</summary>
    public static string Name<T>(T value) where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <param name="source">What to call the text in an error.</param>
    public static JsonObject Parse(string text, string source)
    {
        try
        {
            return JsonNode.Parse(text, documentOptions: AsTyped) as JsonObject
                ?? throw new SettingsException($"{source} must hold one JSON object, in braces.");
        }
        catch (JsonException error)
        {
            var line = error.LineNumber is { } number ? $" on line {number + 1}" : "";
            throw new SettingsException($"{source} is not valid JSON{line}: {JsonMistake.OfSyntax(error)}");
        }
    }

    /// <summary>Reads an object that a user wrote. An error names the key, and what it could have been.</summary>
    public static T Read<T>(JsonObject json, string source)
    {
        try
        {
            return json.Deserialize<T>(Options)!;
        }
        catch (JsonException error)
        {
            throw new SettingsException($"{source}: {JsonMistake.Describe(typeof(T), error)}");
        }
    }

    sealed class FiniteDouble : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }
    }

    sealed class FiniteSingle : JsonConverter<float>
    {
        public override float Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetSingle();

        public override void Write(Utf8JsonWriter writer, float value, JsonSerializerOptions options)
        {
            if (float.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }
    }
}
