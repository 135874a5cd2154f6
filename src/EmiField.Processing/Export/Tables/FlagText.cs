using EmiField.Acquisition;
using EmiField.Physics.Kernels;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Export.Tables;

/// <summary>A sounding's flags as words: those of the reading, then <c>word:channel</c> for those of one channel.</summary>
internal sealed class FlagText(SurveyState state, int pass)
{
    static readonly (ReadingFlags Flag, string Word)[] Words =
    [
        .. Enum.GetValues<ReadingFlags>().Where(flag => flag != ReadingFlags.None).Select(flag => (flag, Json.Name(flag))),
    ];

    readonly (string Missing, string NoHalfSpace, string Blind)[] channelWords =
    [
        .. from channel in Enumerable.Range(0, state.Passes[pass].Pass.Rig.Channels.Count)
           let name = state.Layers.ChannelOf(pass, channel).Name
           select ($"missing:{name}", $"no-half-space:{name}", $"blind:{name}"),
    ];

    readonly List<string> found = [];

    /// <summary>The list is reused by the next call.</summary>
    public List<string> Of(int reading)
    {
        var soundings = state.Passes[pass].Soundings;
        found.Clear();
        foreach (var (flag, word) in Words)
        {
            if ((soundings.Poses[reading].Flags & flag) != 0)
                found.Add(word);
        }
        for (var index = 0; index < channelWords.Length; index++)
        {
            var corrector = soundings.Correctors[index];
            if (double.IsNaN(
                    soundings.Pass.QuadraturePpm(reading, corrector.Channel) + soundings.Pass.InPhasePpm(reading, corrector.Channel)))
                found.Add(channelWords[index].Missing);
            else if (float.IsNaN(soundings.Values(index, GroundProperty.Conductivity)[reading]))
                found.Add(channelWords[index].NoHalfSpace);
            if (corrector.HalfSpace.IsBlindToSusceptibility)
                found.Add(channelWords[index].Blind);
        }
        foreach (var field in soundings.Fields?.Channels ?? [])
        {
            if (float.IsNaN(field.Values[reading]))
                found.Add($"{(double.IsFinite(field.Channel.RawNt(soundings.Pass, reading)) ? "spike" : "missing")}:{field.Channel.Name}");
        }
        return found;
    }
}
