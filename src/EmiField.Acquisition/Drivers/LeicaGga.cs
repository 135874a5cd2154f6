namespace EmiField.Acquisition.Drivers;

/// <summary>Leica's pseudo-GGA: a total station's northing and easting in the places of latitude and longitude.</summary>
/// <remarks>Its checksum, quality and HDOP are constants, so only the shape of the fields guards it.</remarks>
internal static class LeicaGga
{
    public const byte Checksum = 0x99;

    public static Message Parse(string name, ref NmeaFields fields)
    {
        fields.Require(name == "GPGGA");
        var time = fields.Time();
        var (northing, easting) = (Coordinate(ref fields, "N"), Coordinate(ref fields, "E"));
        var locked = fields.Number() > 0;
        fields.Skip(2);
        var height = fields.Number();
        var inFeet = fields.Text() is "F";
        fields.Skip(4);
        fields.Require(fields.AtEnd);
        return !locked || northing is null || easting is null
            ? new PositionMessage(name, time, FixQuality.None)
            : new(name, time, FixQuality.TotalStation)
            {
                Easting = easting,
                Northing = northing,
                ElevationM = inFeet ? height * 0.3048 : height,
                Doubt = inFeet
                    ? "The total station gives heights in feet. Its eastings and northings are taken as metres; set it to metres."
                    : null,
            };
    }

    /// <summary>Two decimals tell it from a real receiver's minutes, and show a lost digit after the point.</summary>
    static double? Coordinate(ref NmeaFields fields, string letter)
    {
        var ahead = fields;
        var text = ahead.Text();
        var value = fields.Number();
        fields.Require(fields.Text().SequenceEqual(letter) && text is [.., '.', _, _] || value is null);
        return value;
    }
}
