using EmiField.Physics.Layered;

namespace EmiField.Physics.Sounding;

/// <summary>A value that is held, or one to start from. The default is free, and starts from the readings.</summary>
internal readonly record struct Setting(double? Value, bool IsFixed)
{
    public static Setting Fixed(double value) => new(value, IsFixed: true);

    public static Setting From(double value) => new(value, IsFixed: false);
}

/// <summary>What is known of a layer. Every layer but the last needs a thickness, fixed or to start from.</summary>
internal readonly record struct LayerSetting(
    Setting ConductivitySiemensPerMetre = default, Setting SusceptibilitySi = default, Setting ThicknessMetres = default)
{
    /// <summary>Layers of free conductivity and susceptibility with these fixed thicknesses, over a free half-space.</summary>
    public static LayerSetting[] WithThicknesses(params IEnumerable<double> thicknessesMetres) =>
        [.. thicknessesMetres.Select(thickness => new LayerSetting(ThicknessMetres: Setting.Fixed(thickness))), default];

    public static LayerSetting Fixed(Layer layer) =>
        new(Setting.Fixed(layer.ConductivitySiemensPerMetre), Setting.Fixed(layer.SusceptibilitySi), Setting.Fixed(layer.ThicknessMetres));
}
