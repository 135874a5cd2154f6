using EmiField.Acquisition;
using EmiField.Physics.Coils;
using EmiField.Physics.Kernels;
using EmiField.Processing.Inverting;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Tiles;

/// <summary>A coil pair at a height, over all the passes that carried it.</summary>
/// <param name="Members">The pass, and the channel's place in its rig.</param>
internal sealed record SurveyChannel(string Name, CoilPair Pair, IReadOnlyList<(int Pass, int Channel)> Members);

internal enum LayerKind
{
    /// <summary>Gridded readings.</summary>
    Map,

    /// <summary>The readings that a volume predicts, gridded in the same way.</summary>
    Modelled,

    /// <summary>A depth slice of a volume.</summary>
    Slice,

    /// <summary>A map of the 1D models.</summary>
    Layered,

    /// <summary>A layer of Thiesson's 3D inversion, and one depth of his thin layer's scan.</summary>
    FewLayer,
    ThinLayer,
}

/// <summary>One plane of every tile. The name is also that of its MQTT topic and, for a map, of its file.</summary>
internal sealed record Layer(
    string Name,
    LayerKind Kind,
    string Quantity,
    string Unit,
    string? Channel = null,
    double? TopM = null,
    double? BottomM = null);

/// <summary>The channels of a survey and the planes of its tiles, in the order in which a tile holds them.</summary>
internal sealed class LayerCatalogue
{
    public const string Elevation = "elevation";

    readonly Dictionary<string, int> places;

    public LayerCatalogue(
        IReadOnlyList<Pass> passes, IReadOnlyList<VolumePlan> volumes, IEnumerable<Layer> magnetic, IEnumerable<Layer> layered)
    {
        Channels = ChannelsOf(passes);
        All =
        [
            .. Channels.SelectMany(channel => new Layer[]
            {
                new(MapName(channel, GroundProperty.Conductivity), LayerKind.Map, "conductivity", "mS/m", channel.Name),
                new(MapName(channel, GroundProperty.Susceptibility), LayerKind.Map, "inphase", "ppm", channel.Name),
                new(ApparentSusceptibilityName(channel), LayerKind.Map, "susceptibility", "SI", channel.Name),
            }),
            .. magnetic,
            new(Elevation, LayerKind.Map, Elevation, "m"),
            .. volumes.SelectMany(
                volume => Enumerable.Range(0, volume.Grid.ShownLayers),
                (volume, layer) => new Layer(
                    SliceName(volume.Property, layer),
                    LayerKind.Slice,
                    Json.Name(volume.Property),
                    volume.Property == GroundProperty.Conductivity ? "mS/m" : "SI",
                    TopM: Math.Round(volume.Grid.TopMetres(layer), 3),
                    BottomM: Math.Round(volume.Grid.TopMetres(layer + 1), 3))),
            .. Channels.SelectMany(channel =>
                new Layer[]
                {
                    new(ModelledName(channel, GroundProperty.Conductivity), LayerKind.Modelled, "conductivity", "mS/m", channel.Name),
                    new(ModelledName(channel, GroundProperty.Susceptibility), LayerKind.Modelled, "inphase", "ppm", channel.Name),
                }),
            .. layered,
        ];
        places = All.Index().ToDictionary(layer => layer.Item.Name, layer => layer.Index);
    }

    public IReadOnlyList<SurveyChannel> Channels { get; }

    public IReadOnlyList<Layer> All { get; }

    public static SurveyChannel[] ChannelsOf(IReadOnlyList<Pass> passes)
    {
        var groups = passes.Index()
            .SelectMany(pass => pass.Item.Rig.Channels.Index(), (pass, channel) => (Pass: pass.Index, channel.Index, Channel: channel.Item))
            .GroupBy(member => member.Channel.Pair)
            .ToList();
        return
        [
            .. groups.Select(group => new SurveyChannel(
                NameAmong(group.First().Channel, [.. groups.Select(other => other.First().Channel)]),
                group.Key,
                [.. group.Select(member => (member.Pass, member.Index))])),
        ];
    }

    /// <summary>The map of the readings that image a property.</summary>
    public static string MapName(SurveyChannel channel, GroundProperty property) =>
        channel.Name + (property == GroundProperty.Conductivity ? "_conductivity" : "_inphase");

    public static string ApparentSusceptibilityName(SurveyChannel channel) => channel.Name + "_susceptibility";

    public static string ModelledName(SurveyChannel channel, GroundProperty property) => MapName(channel, property) + "_modelled";

    public static string SliceName(GroundProperty property, int layer) => $"{Json.Name(property)}_{layer:00}";

    /// <summary>A layer's place in a tile, or -1.</summary>
    public int IndexOf(string name) => places.GetValueOrDefault(name, -1);

    public SurveyChannel ChannelOf(int pass, int channel) => Channels.First(candidate => candidate.Members.Contains((pass, channel)));

    /// <summary>The plain name, with height and then frequency added where another channel would have the same.</summary>
    static string NameAmong(Channel channel, Channel[] all)
    {
        var namesakes = all.Where(other => other.Name == channel.Name).Select(other => other.Pair).ToList();
        return channel.Name
            + (namesakes.Exists(other => other.HeightMetres != channel.Pair.HeightMetres) ? $"h{channel.Pair.HeightMetres}" : "")
            + (namesakes.Exists(other => other.FrequencyHertz != channel.Pair.FrequencyHertz) ? $"f{channel.Pair.FrequencyHertz}" : "");
    }
}
