using EmiField.Physics.Kernels;
using EmiField.Processing.Reviewing;
using nietras.SeparatedValues;

namespace EmiField.Processing.Export.Tables;

/// <summary>Writes <c>soundings.csv</c>: a row for every reading, in input order. What is not known is left empty.</summary>
internal static class SoundingsCsv
{
    const int FirstChannelColumn = 6;

    static readonly string[] Suffixes = ["_conductivity_ms_m", "_inphase_ppm", "_susceptibility_si"];

    public static void Write(SurveyState state, string path, CancellationToken cancel) => AtomicFile.WriteText(path, text =>
    {
        string[] headings =
        [
            "time", "line", "easting", "northing", "heading", "flags",
            .. state.Layers.Channels.SelectMany(channel => Suffixes.Select(suffix => channel.Name + suffix)),
            .. state.Passes.SelectMany(pass => pass.Soundings.Fields?.Channels ?? []).Select(field => field.Channel.Name).Distinct()
                .SelectMany(name => new[] { name + "_nt", name + "_raw_nt" }),
        ];
        using var writer = Sep.New(',')
            .Writer(options => options with { ColNotSetOption = SepColNotSetOption.Empty, DisableColCountCheck = true })
            .To(text);
        writer.Header.Add(headings);
        var earlierLines = 0;
        for (var pass = 0; pass < state.Passes.Count; pass++)
        {
            var soundings = state.Passes[pass].Soundings;
            var flags = new FlagText(state, pass);
            var names = soundings.Correctors.Select((_, channel) => state.Layers.ChannelOf(pass, channel).Name);
            int[] columns = [.. names.Select(name => Array.IndexOf(headings, name + Suffixes[0], FirstChannelColumn))];
            var fields = (soundings.Fields?.Channels ?? [])
                .Select(field => (field, Array.IndexOf(headings, field.Channel.Name + "_nt"))).ToList();
            for (var reading = 0; reading < soundings.Count; reading++)
            {
                cancel.ThrowIfCancellationRequested();
                using var row = writer.NewRow();
                var pose = soundings.Poses[reading];
                Number(row[0], soundings.Pass.Times[reading] + soundings.Pass.Walk.UtcOffsetSeconds, 3);
                row[1].Format(earlierLines + pose.Line);
                Number(row[2], pose.Easting, 3);
                Number(row[3], pose.Northing, 3);
                Number(row[4], pose.HeadingDegrees, 1);
                row[5].Set(string.Join(';', flags.Of(reading)));
                for (var channel = 0; channel < columns.Length; channel++)
                {
                    var magnetisation = soundings.Values(channel, GroundProperty.Susceptibility)[reading];
                    Number(row[columns[channel]], soundings.Values(channel, GroundProperty.Conductivity)[reading], 3);
                    Number(row[columns[channel] + 1], magnetisation, 1);
                    Number(row[columns[channel] + 2], soundings.Correctors[channel].HalfSpace.SusceptibilitySi(1e-6 * magnetisation), 7);
                }
                foreach (var (field, column) in fields)
                {
                    Number(row[column], field.Values[reading], 3);
                    Number(row[column + 1], field.Channel.RawNt(soundings.Pass, reading), 3);
                }
            }
            earlierLines += soundings.Count == 0 ? 0 : soundings.Poses[soundings.Count - 1].Line;
        }
    });

    /// <remarks>Going by way of a scaled integer is several times faster than formatting a double.</remarks>
    static void Number(SepWriter.Col column, double value, byte decimals)
    {
        var scaled = Math.Round(value * double.Exp10(decimals));
        if (Math.Abs(scaled) < 1e18)
            column.Format(new decimal((int)(long)Math.Abs(scaled), (int)((long)Math.Abs(scaled) >> 32), 0, scaled < 0, decimals));
        else
            column.Set("");
    }
}
