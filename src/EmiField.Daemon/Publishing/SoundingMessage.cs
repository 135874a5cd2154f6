using EmiField.Acquisition;
using EmiField.Physics.Kernels;
using EmiField.Processing.Export.Tables;
using EmiField.Processing.Reviewing;

namespace EmiField.Daemon.Publishing;

internal static class SoundingMessage
{
    public static IEnumerable<byte[]> Of(SurveyState state, int pass, int first, int end)
    {
        var (soundings, flags) = (state.Passes[pass].Soundings, new FlagText(state, pass));
        string NameOf(int channel) => state.Layers.ChannelOf(pass, channel).Name;
        for (var reading = first; reading < end; reading++)
        {
            var (index, pose) = (reading, soundings.Poses[reading]);
            yield return Json.Bytes(new
            {
                Time = Math.Round(soundings.Pass.Times[reading] + soundings.Pass.Walk.UtcOffsetSeconds, 3),
                soundings.Pass.Device,
                pose.Line,
                Easting = Math.Round(pose.Easting, 3),
                Northing = Math.Round(pose.Northing, 3),
                Heading = pose.HeadingDegrees,
                Flags = flags.Of(reading),
                Channels = soundings.Fields?.Channels.ToDictionary(field => field.Channel.Name, object (field) => new
                {
                    Nt = Math.Round(field.Values[index], 2),
                    RawNt = Math.Round(field.Channel.RawNt(soundings.Pass, index), 3),
                })
                ?? Enumerable.Range(0, soundings.Correctors.Count).ToDictionary(NameOf, object (channel) =>
                {
                    var corrector = soundings.Correctors[channel];
                    var magnetisation = soundings.Values(channel, GroundProperty.Susceptibility)[index];
                    return new
                    {
                        conductivity_ms_m = Math.Round(soundings.Values(channel, GroundProperty.Conductivity)[index], 2),
                        InphasePpm = Math.Round(magnetisation, 1),
                        SusceptibilitySi = Math.Round(corrector.HalfSpace.SusceptibilitySi(1e-6 * magnetisation), 7),
                        raw_ms_m = soundings.Pass.Reported(index, corrector.Channel),
                        RawPpt = Math.Round(1e-3 * corrector.Channel.InPhaseSign * soundings.Pass.InPhasePpm(index, corrector.Channel), 4),
                    };
                }),
            });
        }
    }
}
