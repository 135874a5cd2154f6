using System.Buffers.Binary;
using System.Text;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>The <c>.N38</c> and <c>.R31</c> files of Geonics' loggers: raw counts and NMEA, timed by a millisecond counter.</summary>
/// <remarks>Records are cut by their length, as counts may hold line feeds.</remarks>
internal sealed class GeonicsLog(string path, int recordBytes, bool hasTwoCoils)
{
    const int Em38Bytes = 26, Em31Bytes = 24;

    readonly double[] offsets = new double[7];
    double counterZeroSeconds;

    public static SurveyFile? Open(string path)
    {
        var start = InputFile.Start(path, 100 * Em38Bytes);
        var length = start.AsSpan().StartsWith("EM38"u8) ? Em38Bytes : start.AsSpan().StartsWith("EM31"u8) ? Em31Bytes : 0;
        if (length == 0 || start.Length < 2 * length || start[length - 1] != '\n' || start[length] != 'H')
            return null;
        var twoCoils = length == Em38Bytes
            && Records(path, length).FirstOrDefault(record => record[0] is (byte)'T' or (byte)'t') is not [(byte)'t', ..];
        string[] inputs = length == Em31Bytes ? ["EM31"] : twoCoils ? ["0.5m", "1m"] : ["1m"];
        return new(inputs, warn => new GeonicsLog(path, length, twoCoils).Rows(warn));
    }

    static IEnumerable<byte[]> Records(string path, int length)
    {
        using var file = InputFile.Open(path);
        var record = new byte[length];
        while (file.ReadAtLeast(record, length, throwOnEndOfStream: false) == length)
            yield return [.. record];
    }

    IEnumerable<Row> Rows(Action<string> warn)
    {
        var (skipped, gnss, clock) = (new Skipped(path), new StreamDecoder(ProfileCatalogue.Find("nmea")), new TimeCells());
        List<PositionMessage> positions = [];
        double? epoch = null;
        foreach (var (index, record) in Records(path, recordBytes).Index())
        {
            var text = Encoding.Latin1.GetString(record, 0, recordBytes - 1);
            if (record[^1] != '\n')
                throw new InputException(
                    $"{path}, record {index + 1}: it is not {recordBytes} bytes long. Copy the logger's file again, as binary.");
            var counter = TextTable.Number(text[^10..]) / 1000;
            switch (text[0])
            {
                case '*' when clock.Next(text[1..13]) - counter is { } zero:
                    counterZeroSeconds = zero;
                    break;
                case 'O' when text[1] is >= '1' and <= '6':
                    offsets[text[1] - '0'] = TextTable.Number(text[2..12]) ?? 0;
                    break;
                case '@' or '#':
                    gnss.Decode(record.AsSpan(1, recordBytes - 2), 0, (message, _) =>
                        positions.AddRange(message is PositionMessage fix ? [fix] : []));
                    break;
                case '!':
                    // Several sentences give the same fix, and the first of them comes closest to its time.
                    if (positions is [var position, ..] && position.Time != epoch && Place.Of(position) is { } place && counter is not null)
                        yield return new(Time(counter.Value), place, null);
                    epoch = positions.Count > 0 ? positions[0].Time : epoch;
                    positions.Clear();
                    break;
                case 'T' or 't' or '2':
                    if (counter is not null && (recordBytes == Em38Bytes ? Em38(record) : Em31(text)) is { } row)
                        yield return row with { Time = Time(counter.Value) };
                    else
                        skipped.Add(StreamDecoder.Printable(text), index + 1);
                    break;
            }
        }
        skipped.Report(warn);
    }

    double Time(double counterSeconds) => Math.Round(counterZeroSeconds + counterSeconds, 3);

    Row Em38(byte[] record)
    {
        var vertical = (record[1] & 0x04) != 0;
        double[] half = [Value(0) + offsets[2], Value(1) * 0.00720475 - offsets[vertical ? 4 : 6]];
        double[] metre = [Value(2) + offsets[1], Value(3) * 0.028819 - offsets[vertical ? 3 : 5]];
        return new(0, null, hasTwoCoils ? [.. half, .. metre] : metre) { Mode = vertical ? BoomMode.Hcp : BoomMode.Vcp };

        double Value(int channel) => (BinaryPrimitives.ReadUInt16BigEndian(record.AsSpan(2 + 2 * channel)) * 5.0 / 1024 - 160) * 8;
    }

    /// <remarks>The in-phase of the 0x06 range follows the public parsers, which make it a tenth of that of the other ranges.</remarks>
    static Row? Em31(string record)
    {
        var (conductivity, inPhase) = (record[1] & 0x06) switch
        {
            0x02 => (-0.0025, -0.025),
            0x04 => (-0.025, -0.025),
            _ => (-0.25, -0.0025),
        };
        return (TextTable.Number(record[2..7]), TextTable.Number(record[7..12])) is ({ } first, { } second)
            ? new(0, null, [first * conductivity, second * inPhase])
            : null;
    }
}
