using EmiField.Acquisition.Framing;
using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Drivers;

/// <summary>What an intact frame says, or null if its content shows it to be damaged after all.</summary>
internal delegate Message[]? FrameParser(string frame);

/// <summary>Turns one device's bytes into messages. A damaged frame is counted and skipped.</summary>
internal sealed class StreamDecoder
{
    const int LongestShown = 200;

    readonly IFramer framer;
    readonly FrameParser parse;
    readonly Profile profile;
    long frameArrival;
    (string Text, FrameEnd End)? damaged;

    public StreamDecoder(Profile profile)
    {
        (framer, parse) = Driver(profile);
        this.profile = profile;
    }

    public long GoodFrames { get; private set; }

    public long DamagedFrames { get; private set; }

    /// <summary>The latest damaged frame, to show to the operator.</summary>
    public string? LastDamaged { get; private set; }

    /// <summary>Why that frame does not fit, where the profile describes the lines and so may be what is wrong.</summary>
    public string? ExplainLastDamaged() => (profile.Driver, damaged) switch
    {
        (DriverKind.Line, (var text, FrameEnd.Intact)) => new ProfileLines(profile).Explain(text),
        (DriverKind.Line, not null) => "It is cut short, or does not fit line.start, line.end or line.checksum.",
        _ => null,
    };

    /// <summary>The start of some text, with tabs as <c>\t</c> and a dot for whatever else a terminal would not show.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Take(LongestShown).Select(letter => letter is >= ' ' and <= '~' ? $"{letter}" : letter == '\t' ? @"\t" : "."));

    /// <summary>Calls back with each message, and the arrival time of the bytes in which its frame began.</summary>
    public void Decode(ReadOnlySpan<byte> bytes, long arrival, Action<Message, long> accept)
    {
        foreach (var value in bytes)
        {
            if (!framer.InFrame)
                frameArrival = arrival;
            var end = framer.Push(value);
            if (end == FrameEnd.Intact && parse(framer.Text) is { } messages)
            {
                GoodFrames++;
                foreach (var message in messages)
                    accept(message, frameArrival);
            }
            else if (end != FrameEnd.None)
            {
                CountDamaged(end);
            }
            if (end != FrameEnd.None || value == '$')
                frameArrival = arrival;
        }
    }

    /// <summary>Counts a frame that the end of the stream cut short.</summary>
    public void End()
    {
        if (framer.Cut() != FrameEnd.None)
            CountDamaged(FrameEnd.Damaged);
    }

    /// <summary>The table of drivers: how each is framed, and how parsed.</summary>
    static (IFramer, FrameParser) Driver(Profile profile) => profile.Driver switch
    {
        DriverKind.Dualem => (new NmeaFramer(), NmeaFields.Parser(DualemSentences.Parse)),
        DriverKind.Nmea => (new NmeaFramer(), NmeaFields.Parser(GnssSentences.Parse)),
        DriverKind.LeicaGga => (new NmeaFramer(LeicaGga.Checksum), NmeaFields.Parser(LeicaGga.Parse)),
        DriverKind.Line => (new LineFramer(profile.Line!), new ProfileLines(profile).Parse),
        DriverKind.Gsi => (new LineFramer(new()), new GsiLines().Parse),
        DriverKind.Geocom => (new LineFramer(new() { Start = "%" }), GeocomReplies.Parse),
        DriverKind.Geodimeter => (new LineFramer(profile.Line ?? new() { End = ">" }), new GeodimeterBlocks(profile.Angles).Parse),
        _ => throw new SettingsException(
            $"The live format of '{profile.Name}' is not public. Export a file from the instrument and use process or replay."),
    };

    void CountDamaged(FrameEnd end)
    {
        damaged = (framer.Text, end);
        (DamagedFrames, LastDamaged) = (DamagedFrames + 1, Printable((end == FrameEnd.Intact ? profile.Line?.Start : "") + framer.Text));
    }
}
