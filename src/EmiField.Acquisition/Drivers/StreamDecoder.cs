using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Drivers;

/// <summary>Turns one device's bytes into messages. A damaged frame is counted and skipped.</summary>
internal sealed class StreamDecoder(Profile profile)
{
    readonly NmeaFramer framer = new();

    readonly Parser parse = profile.Driver switch
    {
        DriverKind.Dualem => DualemSentences.Parse,
        DriverKind.Nmea => GnssSentences.Parse,
        _ => throw new SettingsException($"The live format of '{profile.Name}' is not public. Export a file from the instrument and use process or replay."),
    };

    long frameArrival;

    delegate Message Parser(string name, ref NmeaFields fields);

    public long GoodFrames { get; private set; }

    public long DamagedFrames { get; private set; }

    /// <summary>The latest damaged frame, to show to the operator.</summary>
    public string? LastDamaged { get; private set; }

    /// <summary>Calls back with each message, and the arrival time of the bytes in which its frame began.</summary>
    public void Decode(ReadOnlySpan<byte> bytes, long arrival, Action<Message, long> accept)
    {
        foreach (var value in bytes)
        {
            if (!framer.InSentence)
                frameArrival = arrival;
            var end = framer.Push(value);
            if (end == FrameEnd.None)
                continue;
            if (end == FrameEnd.Intact && Parse(framer.Text) is { } message)
            {
                GoodFrames++;
                accept(message, frameArrival);
            }
            else
            {
                DamagedFrames++;
                LastDamaged = framer.Text;
            }
            frameArrival = arrival;
        }
    }

    /// <summary>Counts a frame that the end of the stream cut short.</summary>
    public void End() => Decode("\n"u8, 0, (_, _) => { });

    Message? Parse(string sentence)
    {
        var fields = new NmeaFields(sentence);
        var message = parse(fields.Text().ToString(), ref fields);
        return fields.Damaged ? null : message;
    }
}
