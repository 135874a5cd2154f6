using EmiField.Physics.Layered;

namespace EmiField.Physics.Sounding;

/// <summary>Layers as a vector of unknowns: for each, log conductivity, susceptibility and log thickness.</summary>
internal static class LayerUnknowns
{
    public const int PerLayer = 3;

    static readonly Prior AnyConductivity = new(0, 2, Math.Log(1e-5), Math.Log(20));
    static readonly Prior AnySusceptibility = new(0, 5e-3, -0.1, 1);
    static readonly Prior AnyThickness = new(0, 1, Math.Log(0.01), Math.Log(100));

    public static int Conductivity(int layer) => PerLayer * layer;

    public static int Susceptibility(int layer) => PerLayer * layer + 1;

    public static int Thickness(int layer) => PerLayer * layer + 2;

    public static bool IsSusceptibility(int unknown) => unknown % PerLayer == 1;

    public static void Pack(ReadOnlySpan<Layer> layers, Span<double> unknowns)
    {
        for (var i = 0; i < layers.Length; i++)
        {
            unknowns[Conductivity(i)] = Math.Log(layers[i].ConductivitySiemensPerMetre);
            unknowns[Susceptibility(i)] = layers[i].SusceptibilitySi;
            unknowns[Thickness(i)] = i == layers.Length - 1 ? 0 : Math.Log(layers[i].ThicknessMetres);
        }
    }

    public static void Unpack(ReadOnlySpan<double> unknowns, Span<Layer> layers)
    {
        for (var i = 0; i < layers.Length; i++)
        {
            var thickness = i == layers.Length - 1 ? 0 : Math.Exp(unknowns[Thickness(i)]);
            layers[i] = new(Math.Exp(unknowns[Conductivity(i)]), unknowns[Susceptibility(i)], thickness);
        }
    }

    /// <summary>The priors of the settings. A conductivity without a value has a centre of NaN, which each sounding fills in.</summary>
    public static Prior[] Priors(IReadOnlyList<LayerSetting> layers) =>
    [
        .. layers.SelectMany((layer, i) => new[]
        {
            Of(AnyConductivity, layer.ConductivitySiemensPerMetre, Math.Log, $"conductivity of layer {i + 1}", guess: double.NaN),
            Of(AnySusceptibility, layer.SusceptibilitySi, value => value, $"susceptibility of layer {i + 1}", guess: 0),
            i == layers.Count - 1 ? default : Of(AnyThickness, layer.ThicknessMetres, Math.Log, $"thickness of layer {i + 1}", guess: null),
        }),
    ];

    static Prior Of(Prior any, Setting setting, Func<double, double> toUnknown, string name, double? guess)
    {
        if (setting.Value is not { } value)
            return any with { Centre = guess ?? throw new ArgumentException($"The {name} needs a value, fixed or to start from.") };
        var centre = toUnknown(value);
        return centre >= any.Least && centre <= any.Most
            ? any with { Centre = centre, Spread = setting.IsFixed ? 0 : any.Spread }
            : throw new ArgumentException($"The {name} cannot be {value}.");
    }
}
