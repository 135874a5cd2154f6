using EmiField.Acquisition;
using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Filtering;
using EmiField.Physics.Magnetics.Tomography;
using EmiField.Processing.Gridding;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Surveys;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Magnetics.Mapping;

/// <summary>The readings of all channels that measure alike, as one map.</summary>
internal sealed record FieldMap(string Name, Sensing Sensing);

/// <summary>How the magnetic readings of a survey become maps and sources. It changes seldom, as a change redraws every tile.</summary>
internal sealed class MagneticPlan
{
    const int LargestHalo = 256;

    /// <summary>This many times its distance from the sensor holds a source's own readings, and the neighbours that reach it.</summary>
    const double HaloDistances = 2.3;

    MagneticPlan(MagneticSettings settings, SurveyGrid grid, ProbeSpacing spacing, Ambient ambient, FieldMap[] maps, MagneticPlan? earlier)
    {
        (Settings, Grid, Spacing, Ambient, Maps) = (settings, grid, spacing, ambient, maps);
        var (cell, height) = (grid.CellMetres, Main.Sensing.HeightMetres);
        Sensor = Main.Sensing.Sensor(ambient.Direction(grid.Azimuth));
        Method = settings.Sources switch
        {
            SourceMethod.Auto when !spacing.IsMeasured || spacing.Metres > (height + settings.DeepestM) / 2 => SourceMethod.Lines,
            SourceMethod.Auto or SourceMethod.Map => Sensor is null ? SourceMethod.Off : SourceMethod.Map,
            var chosen => chosen,
        };

        // The lines resolve no prism narrower than they are apart. Its side is rounded, so that it holds still while they are walked.
        var side = settings.FilterSideM ?? Math.Min(Math.Clamp(Math.Round(2 * spacing.Metres) / 2, 0.5, 20), settings.FilterLengthM ?? 20);
        var length = settings.FilterLengthM ?? Math.Clamp(Math.Max(4, 4 * Math.Max(side, settings.FilterDepthM)), 4 * cell, 250 * cell);
        var haloMetres = Math.Max(
            Math.Max(0.75 * length, Math.Max(5 * spacing.Metres, 8 * Math.Abs(settings.ContinueM))),
            HaloDistances * (height + (Method == SourceMethod.Map ? Math.Max(3, settings.DeepestM) : 3)));
        Halo = Window.HaloAtLeast(Math.Min(haloMetres / cell, LargestHalo));
        ReachMetres = Math.Min(spacing.ReachMetres(cell), Halo * cell / 2);
        var deepest = Method == SourceMethod.Map ? Math.Clamp(Halo * cell / HaloDistances - height, 0.1, 1000) : settings.DeepestM;
        Search = new(Math.Min(settings.DeepestM, deepest), settings.LeastAnomalyNt);

        var magnetisation = settings is { RemanenceInclinationDeg: { } inclination, RemanenceDeclinationDeg: { } declination }
            ? ambient.Towards(inclination, declination, grid.Azimuth)
            : ambient.Direction(grid.Azimuth);
        var prism = new InverseFilterSettings(settings.FilterDepthM, side, settings.FilterThicknessM, length, settings.FilterDamping);
        var apart = (Math.Round(20 * spacing.StepMetres) / 20, Math.Round(20 * spacing.Metres) / 20);
        var design = new FilterDesign(SurveyGrid.TileSize + 2 * Halo, cell, apart, Sensor, magnetisation, prism, settings.ContinueM);
        Filters = earlier?.Filters.Design == design ? earlier.Filters : new(design);
    }

    public MagneticSettings Settings { get; }

    public SurveyGrid Grid { get; }

    public ProbeSpacing Spacing { get; }

    public Ambient Ambient { get; }

    public IReadOnlyList<FieldMap> Maps { get; }

    /// <summary>The map that is transformed and searched for sources: that of the first magnetometer.</summary>
    public FieldMap Main => Maps[0];

    /// <summary>That of the main map, in the grid's frame. Null for a total field whose direction is not known.</summary>
    public MagneticSensor? Sensor { get; }

    /// <summary>Never <see cref="SourceMethod.Auto"/>.</summary>
    public SourceMethod Method { get; }

    public SourceSearch Search { get; }

    public int Halo { get; }

    public double ReachMetres { get; }

    public MagneticFilters Filters { get; }

    /// <summary>The inducing field H in A/m; null if it is not known, or the magnetisation is not induced.</summary>
    public double? InducingField => Settings.RemanenceInclinationDeg is null ? Ambient.FieldNt?.Value / (400 * Math.PI) : null;

    public IEnumerable<Layer> Layers =>
    [
        .. Maps.Select(map => new Layer(map.Name, LayerKind.Map, MagneticChannel.Stem, "nT")),
        .. Filters.All.Select(filter => filter.Layer),
        .. Filters.Inverse is null || InducingField is null ? [] : (Layer[])[MagneticFilters.Susceptibility],
    ];

    /// <summary>Null until a magnetometer has moved.</summary>
    /// <param name="earlier">A live survey's plan, which is returned if it still serves.</param>
    public static MagneticPlan? Of(Survey survey, IReadOnlyList<PassReview> passes, SurveyGrid? grid, MagneticPlan? earlier)
    {
        var walked = passes.Where(pass => pass is { Layout: not null, Soundings.Fields: not null }).ToList();
        if (grid is null || walked.Count == 0)
            return null;
        List<FieldMap> maps = [];
        foreach (var sensing in walked.SelectMany(pass => pass.Soundings.Fields!.Channels)
            .Where(field => field.Channel.IsMapped).Select(field => field.Channel.Sensing).Distinct())
        {
            var isFirstTotal = sensing.IsAbsolute && !maps.Exists(map => map.Sensing.IsAbsolute);
            maps.Add(new(MagneticChannel.Stem + (maps.Count == 0 ? "" : isFirstTotal ? "_total" : $"_{maps.Count + 1}"), sensing));
        }
        var spacing = ProbeSpacing.Of(
            walked.Where(pass => pass.Soundings.Fields!.Channels.Any(field => field.Channel.Sensing == maps[0].Sensing)))!;
        try
        {
            var fresh = new MagneticPlan(survey.Settings.Magnetics, grid, spacing, Ambient.Of(survey, walked[0]), [.. maps], earlier);
            return earlier?.Serves(fresh) == true ? earlier : fresh;
        }
        catch (ArgumentException error)
        {
            throw new SettingsException($"{error.Message} See the --filter flags, and --cell.");
        }
    }

    bool Serves(MagneticPlan fresh) => Grid == fresh.Grid && Filters == fresh.Filters && Method == fresh.Method && Ambient == fresh.Ambient
        && Maps.SequenceEqual(fresh.Maps) && Math.Abs(Spacing.Metres / fresh.Spacing.Metres - 1) < 0.1
        && Math.Abs(ReachMetres / fresh.ReachMetres - 1) < 0.2;
}
