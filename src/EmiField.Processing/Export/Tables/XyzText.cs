using EmiField.Physics.Kernels;
using EmiField.Processing.Correcting;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export.Tables;

/// <summary>Two comma-separated files for each channel, with its readings at the pair's own midpoint: as reported, and as mapped.</summary>
internal static class XyzText
{
    /// <summary>Null to leave the reading out.</summary>
    delegate string? Cells(Soundings soundings, int channel, int reading);

    public static IEnumerable<Output> Of(SurveyState state, CancellationToken cancel)
    {
        foreach (var channel in state.Layers.Channels)
        {
            yield return File(channel, "raw", "conductivity_ms_m,inphase_ppt,time", pose => pose.IsPlaced, Raw);
            yield return File(channel, "final", "conductivity_ms_m,inphase_ppm,susceptibility_si", pose => pose.IsMapped, Final);
        }

        Output File(SurveyChannel channel, string stage, string headings, Func<Pose, bool> takes, Cells cells) =>
            new($"xyz/{channel.Name}_{stage}.xyz", path => AtomicFile.WriteText(path, text =>
            {
                text.WriteLine($"x,y,{headings}");
                foreach (var (pass, index) in channel.Members)
                {
                    var soundings = state.Passes[pass].Soundings;
                    var ahead = soundings.Pass.Rig.Channels[index].MidpointMetres;
                    for (var reading = 0; reading < soundings.Count; reading++)
                    {
                        cancel.ThrowIfCancellationRequested();
                        var pose = soundings.Poses[reading];
                        var place = float.IsNaN(pose.Heading) ? Point.Of(pose) : pose.Ahead(ahead);
                        if (takes(pose) && cells(soundings, index, reading) is { } values)
                            text.WriteLine($"{place.Easting:F3},{place.Northing:F3},{values}");
                    }
                }
            }));
    }

    static string Raw(Soundings soundings, int index, int reading)
    {
        var (pass, channel) = (soundings.Pass, soundings.Pass.Rig.Channels[index]);
        var inPhasePpt = (float)(1e-3 * channel.InPhaseSign * pass.InPhasePpm(reading, channel));
        var time = pass.TimesAreMadeUp ? double.NaN : pass.Times[reading] + pass.Walk.UtcOffsetSeconds;
        return $"{CsvText.Number(pass.Reported(reading, channel), "G7")},{CsvText.Number(inPhasePpt, "G7")},{CsvText.Number(time, "F3")}";
    }

    static string? Final(Soundings soundings, int index, int reading)
    {
        var (conductivity, magnetisation) = (
            soundings.Values(index, GroundProperty.Conductivity)[reading],
            soundings.Values(index, GroundProperty.Susceptibility)[reading]);
        var susceptibility = soundings.Correctors[index].HalfSpace.SusceptibilitySi(1e-6 * magnetisation);
        return float.IsNaN(conductivity)
            ? null
            : $"{conductivity:F3},{CsvText.Number(magnetisation, "F1")},{CsvText.Number(susceptibility, "F7")}";
    }
}
