namespace EmiField.Acquisition.Drivers;

/// <summary>The NMEA 0183 sentences of position, accuracy, course and date, from any talker; and Trimble's GGK.</summary>
internal static class GnssSentences
{
    public static Message Parse(string name, ref NmeaFields fields) => (name is ['P', ..] or { Length: not 5 } ? "" : name[2..]) switch
    {
        "GGA" => Gga(name, ref fields),
        "GLL" => Gll(name, ref fields),
        "RMC" => Rmc(name, ref fields),
        "GNS" => Gns(name, ref fields),
        "GST" => Gst(name, ref fields),
        "VTG" => Vtg(name, ref fields),
        "HDT" => new HeadingMessage(name, fields.Number()),
        "ZDA" => Zda(name, ref fields),
        _ when name == "PTNL" && !fields.AtEnd && fields.Text() is "GGK" => Ggk("PTNL,GGK", ref fields),
        _ => new OtherMessage(name),
    };

    /// <summary>It has a mode letter for each constellation, and the best counts.</summary>
    static PositionMessage Gns(string name, ref NmeaFields fields)
    {
        var time = fields.Time();
        var place = Place(ref fields);
        var quality = fields.Text().ToArray().Select(letter => Mode([letter])).DefaultIfEmpty().Max();
        return Position(name, time, place, quality) with
        {
            Satellites = (int?)fields.Number(),
            Hdop = fields.Number(),
            ElevationM = fields.Number(),
        };
    }

    /// <summary>Its quality numbers are not GGA's, and its height is above the ellipsoid.</summary>
    static PositionMessage Ggk(string name, ref NmeaFields fields)
    {
        var time = fields.Time();
        fields.Skip(1);
        var place = Place(ref fields);
        var quality = fields.Number() switch
        {
            null or 0 => FixQuality.None,
            1 => FixQuality.Autonomous,
            2 => FixQuality.RtkFloat,
            3 => FixQuality.RtkFixed,
            4 => FixQuality.Differential,
            _ => FixQuality.Unknown,
        };
        var position = Position(name, time, place, quality) with { Satellites = (int?)fields.Number(), Hdop = fields.Number() };
        return position with { ElevationM = new NmeaFields(fields.Text().TrimStart("EHT")).Number() };
    }

    static AccuracyMessage Gst(string name, ref NmeaFields fields)
    {
        var time = fields.Time();
        fields.Skip(4);
        return new(name, time, fields.Number(), fields.Number(), fields.Number());
    }

    static CourseMessage Vtg(string name, ref NmeaFields fields)
    {
        var course = fields.Number();
        fields.Skip(5);
        return new(name, course, fields.Number() / 3.6);
    }

    static DateMessage Zda(string name, ref NmeaFields fields)
    {
        var (time, day, month, year) = (fields.Time(), fields.Number(), fields.Number(), fields.Number());
        return new(name, time, DateOnly.TryParseExact($"{year}-{month}-{day}", "yyyy-M-d", out var date) ? date : null);
    }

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
        return Position(name, time, place, quality) with
        {
            Satellites = (int?)fields.Number(),
            Hdop = fields.Number(),
            ElevationM = fields.Number(),
        };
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
    static FixQuality Mode(ref NmeaFields fields) => Mode(fields.AtEnd ? "" : fields.Text());

    static FixQuality Mode(ReadOnlySpan<char> letter) => letter switch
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
