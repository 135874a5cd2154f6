using EmiField.Acquisition;
using EmiField.Processing.Magnetics.Cleaning;
using EmiField.Processing.Magnetics.Mapping;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Magnetics;

/// <summary>What a magnetic result lacks, and the setting that would supply it.</summary>
internal static class MagneticWarnings
{
    public static IEnumerable<string> Of(Fields fields, Survey survey)
    {
        var (absolute, method) = (fields.Channels.Any(field => field.Channel.Sensing.IsAbsolute), survey.Settings.Magnetics.Diurnal);
        if (!absolute || method is DiurnalMethod.Off or DiurnalMethod.Linear)
            yield break;
        if (fields.Station is { CoveredShare: < 0.98 and var share } station)
            yield return $"The base station {station.Name} covers {share:P0} of the readings. For the rest its nearest values are used.";
        if (fields.Station is null && (method == DiurnalMethod.Base || survey.MagneticPasses.Exists(pass => pass.Rig.IsBaseStation)))
            yield return "No base station has readings at the times of this survey, so none is subtracted. Check that the clocks agree.";
    }

    public static IEnumerable<string> Of(MagneticPlan? plan)
    {
        if (plan is null)
            yield break;
        var wanted = plan.Settings.Sources;
        if (plan.Ambient.Missing().ToList() is { Count: > 0 } missing)
        {
            var lost = plan.Filters.Inverse is not null ? "magnetic susceptibility map"
                : plan.Method == SourceMethod.Off && wanted != SourceMethod.Off ? "magnetisation map, reduction to the pole or sources"
                : "magnetisation map or reduction to the pole";
            yield return $"The Earth's field is not known, so the results have no {lost}. "
                + $"Give {string.Join(" and ", missing)}. {plan.Ambient.NoModel}";
        }
        if (plan.Method == SourceMethod.Lines && wanted == SourceMethod.Auto && plan.Spacing.IsMeasured)
            yield return $"Tracks {plan.Spacing.Metres:0.0} m apart are too coarse for the map's tomography, "
                + "so sources come from single lines. Their depths hold if they are long across the lines; compact ones are deeper.";
        if (plan.Search.DeepestMetres < plan.Settings.DeepestM)
            yield return $"Sources are looked for down to {plan.Search.DeepestMetres:0.0} m only. For more, give a larger --cell.";
        var carried = plan.Maps.Skip(1).Where(map => map.Sensing != plan.Main.Sensing with { GapMetres = 0 });
        foreach (var (name, sensing) in carried)
            yield return $"The {Json.Name(sensing.Kind)} at {sensing.HeightMetres} m measures otherwise than the first magnetometer. "
                + $"It is mapped as {name}, with no magnetisation or sources; process it on its own for those.";
    }
}
