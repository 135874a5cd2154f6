namespace EmiField.Acquisition.Drivers;

/// <summary>The NMEA 0183 sentences that carry a position, from any talker.</summary>
internal static class GnssSentences
{
    public static Message Parse(string name, ref NmeaFields fields) => (name is ['P', ..] or { Length: not 5 } ? "" : name[2..]) switch
    {
        "GGA" => Gga(name, ref fields),
        "GLL" => Gll(name, ref fields),
        "RMC" => Rmc(name, ref fields),
        _ => new OtherMessage(name),
    };

    static PositionMessage Gga(string name, ref NmeaFields fields)
    {
        var time = fields.Time();
        var place = Place(ref fields);
        var quality = fields.Number() switch
        {
            null or 0 => FixQuality.None,
            1 or 3 => FixQuality.Autonomous,
            2 or 9 => FixQuality.Differential,
            4 => FixQuality.RtkFixed,
            5 => FixQuality.RtkFloat,
            6 or 7 => FixQuality.Estimated,
            _ => FixQuality.Unknown,
        };
        return Position(name, time, place, quality) with { Satellites = (int?)fields.Number(), Hdop = fields.Number(), ElevationM = fields.Number() };
    }

    static PositionMessage Gll(string name, ref NmeaFields fields)
    {
        var place = Place(ref fields);
        var time = fields.Time();
        var valid = fields.Text() is "A";
        return Position(name, time, place, valid ? Mode(ref fields) : FixQuality.None);
    }

    static PositionMessage Rmc(string name, ref NmeaFields fields)
    {
        var time = fields.Time();
        var valid = fields.Text() is "A";
        var place = Place(ref fields);

        // Speed, course, date and variation. The date is not trusted: receivers past their week rollover are 19 years out.
        for (var skipped = 0; skipped < 5 && !fields.AtEnd; skipped++)
            fields.Text();
        return Position(name, time, place, valid ? Mode(ref fields) : FixQuality.None);
    }

    static (double? Latitude, double? Longitude) Place(ref NmeaFields fields) => (fields.Angle('N', 'S', 90), fields.Angle('E', 'W', 180));

    /// <summary>The mode letter, which receivers before NMEA 2.3 leave out.</summary>
    static FixQuality Mode(ref NmeaFields fields) => (fields.AtEnd ? "" : fields.Text()) switch
    {
        "N" => FixQuality.None,
        "E" or "M" => FixQuality.Estimated,
        "A" or "P" => FixQuality.Autonomous,
        "D" => FixQuality.Differential,
        "F" => FixQuality.RtkFloat,
        "R" => FixQuality.RtkFixed,
        _ => FixQuality.Unknown,
    };

    /// <summary>Receivers without a fix repeat their last position or send zeros; neither is passed on.</summary>
    static PositionMessage Position(string name, double? time, (double? Latitude, double? Longitude) place, FixQuality quality) =>
        quality == FixQuality.None || place is (null, _) or (_, null) or (0, 0)
            ? new(name, time, FixQuality.None)
            : new(name, time, quality) { Latitude = place.Latitude, Longitude = place.Longitude };
}
