using EmiField.Acquisition;
using EmiField.Physics.FewLayers;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Layering;

/// <summary>What a few-layer inversion keeps small: Thiesson's constraints I and II.</summary>
internal enum Constraint
{
    Contrasts,
    Steps,
}

/// <summary>The <c>processing.layering</c> section of the settings. By default nothing is drawn.</summary>
internal sealed record LayeringSettings
{
    const int MostLayers = 6, MostFewLayers = 10, MostThinDepths = 20;

    /// <summary>Whether the 1D models are drawn as maps.</summary>
    public bool Maps { get; init; }

    /// <summary>Of the 1D models, the reference profile and a target's background, down to the half-space. Null suits the rig.</summary>
    public IReadOnlyList<GroundLayer>? Layers { get; init; }

    /// <summary>How far a model may stray from its neighbours, as a share of how far values vary at all. Null leaves it free.</summary>
    public double? Lateral { get; init; }

    /// <summary>The depths of the boundaries of the 3D inversion's layers.</summary>
    public IReadOnlyList<double>? FewLayersM { get; init; }

    public Constraint Constraint { get; init; }

    /// <summary>The RMS contrast that the few-layer inversion expects of a voxel. Less is smoother.</summary>
    public double? ContrastSi { get; init; }

    public string? ThinChannel { get; init; }

    /// <summary>Of the thin layer's centre.</summary>
    public IReadOnlyList<double>? ThinDepthsM { get; init; }

    public double ThinThicknessM { get; init; } = 0.2;

    public bool DrawsAnything() => Maps || FewLayersM is not null || ThinChannel is not null;

    public DepthRange[] FewLayers() =>
        FewLayersM is { } depths ? [.. depths.Zip(depths.Skip(1), (top, bottom) => new DepthRange(top, bottom))] : [];

    public LayeringSettings Checked()
    {
        if (Layers is { Count: 0 or > MostLayers } || Layers?.Any(layer => layer is null) == true)
            throw new SettingsException($"layers (--layers) must list 1 to {MostLayers} layers, the half-space included.");
        foreach (var (index, layer) in (Layers ?? []).Index())
            layer.Check(index + 1, isLast: index == Layers!.Count - 1);
        Limits.Require("lateral (--lateral)", Lateral, 0.001, 1);
        Limits.Require("contrast_si (--contrast)", ContrastSi, 1e-7, 1);
        Limits.Require("thin_thickness_m (--thin-thickness)", ThinThicknessM, 0.02, 5);
        if (FewLayersM is not (null or [>= 0, .., <= 20])
            || FewLayers().Length > MostFewLayers
            || FewLayers().Any(layer => layer.ThicknessMetres < 0.01))
        {
            throw new SettingsException(
                $"few_layers_m (--few-layers) must list 2 to {MostFewLayers + 1} rising depths from 0 to 20 m, such as 0.2,0.5,1.");
        }
        if (ThinDepthsM is { Count: 0 or > MostThinDepths } || (ThinDepthsM is not null && ThinChannel is null))
            throw new SettingsException(
                $"thin_depths_m (--thin-depths) takes 1 to {MostThinDepths} depths, and needs a channel (--thin-layer).");
        foreach (var depth in ThinDepthsM ?? [])
            Limits.Require("a depth of the thin layer's centre (--thin-depths)", depth, ThinThicknessM / 2, 20);
        return this;
    }
}
