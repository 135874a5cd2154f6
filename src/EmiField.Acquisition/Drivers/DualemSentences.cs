namespace EmiField.Acquisition.Drivers;

/// <summary>The <c>$PDLM</c> sentences of every DualEM model, and the GGA that a built-in receiver mixes in.</summary>
internal static class DualemSentences
{
    public static Message Parse(string name, ref NmeaFields fields)
    {
        Message? message = name switch
        {
            "PDLMA" => new HousekeepingMessage(name, fields.Fixed(2), fields.Fixed(1), fields.Fixed(1), fields.Fixed(1)),
            "PDLMB" => new MotionMessage(name, Triple(ref fields, 1), Triple(ref fields, 10), fields.Fixed(1)),
            "PDLMH" or "PDLM0" => Array(name, 'H', ref fields),
            ['P', 'D', 'L', 'M', >= '1' and <= '9' and var metres] => Array(name, metres, ref fields),
            _ => null,
        };
        if (message is null)
            return GnssSentences.Parse(name, ref fields);
        fields.Require(fields.AtEnd);
        return message;
    }

    static CoilMessage Array(string name, char length, ref NmeaFields fields)
    {
        var time = fields.Time(out var wholeSeconds);
        fields.Require(time is not null);
        CoilValue[] coils = [new($"HCP{length}", fields.Fixed(1), fields.Fixed(2)), new($"PRP{length}", fields.Fixed(1), fields.Fixed(2))];
        return new(name, time, coils) { WholeSeconds = wholeSeconds };
    }

    static float[] Triple(ref NmeaFields fields, float countsPerUnit) =>
        [fields.Fixed(0) / countsPerUnit, fields.Fixed(0) / countsPerUnit, fields.Fixed(0) / countsPerUnit];
}
