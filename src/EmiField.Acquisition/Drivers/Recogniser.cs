using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Drivers;

/// <summary>Tells which device some bytes came from.</summary>
internal static class Recogniser
{
    /// <summary>The built-in profiles that make the most of the bytes. Models that send alike are all given, shortest boom first.</summary>
    public static IReadOnlyList<Profile> Of(byte[] bytes) =>
    [
        .. ProfileCatalogue.BuiltIn.Where(profile => profile.Driver is not (DriverKind.None or DriverKind.Geocom))
            .OrderBy(profile => profile.Channels.Select(channel => channel.SeparationM).DefaultIfEmpty().Max())
            .GroupBy(profile => Score(profile, bytes))
            .Where(equal => equal.Key > 0)
            .MaxBy(equal => equal.Key) ?? Enumerable.Empty<Profile>(),
    ];

    /// <summary>An instrument beats the receiver that it may carry, and a known format beats bare numbers.</summary>
    static int Score(Profile profile, byte[] bytes)
    {
        List<Message> messages = [];
        var decoder = new StreamDecoder(profile);
        decoder.Decode(bytes, 0, (message, _) => messages.Add(message));
        var inputs = messages.OfType<CoilMessage>().SelectMany(message => message.Coils).Select(coil => coil.Input).ToHashSet();
        var fields = messages.OfType<FieldMessage>().Select(message => message.Probes[0].FieldNt).ToList();
        var fits = profile switch
        {
            // Listening starts in the middle of a line; beyond that, lines with no checksum must nearly all fit.
            { Driver: not (DriverKind.Dualem or DriverKind.Nmea) } when decoder.DamagedFrames > 1 + decoder.GoodFrames / 4 => false,
            { IsMagnetic: true } =>
                2 * fields.Count(nt => nt > ProfileProbe.WeakestFieldNt == (profile.Probes[0].Kind == ProbeKind.TotalField))
                    > Math.Max(fields.Count, profile.Evidence == Evidence.Unconfirmed ? 2 : 0),
            { IsInstrument: true } => inputs.SetEquals(profile.Channels.Select(channel => channel.Input)),
            _ => messages.OfType<PositionMessage>().Any(position => profile.Driver != DriverKind.LeicaGga || position.Easting is not null),
        };
        return !fits ? 0 : profile switch
        {
            { IsMagnetic: true, Evidence: Evidence.Unconfirmed } => 1,
            { Driver: DriverKind.Nmea } => decoder.GoodFrames > decoder.DamagedFrames ? 3 : 1,
            { IsInstrument: false } => 2,
            _ => 4,
        };
    }
}
