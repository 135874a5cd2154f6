using System.Text.Json.Serialization;
using EmiField.Acquisition;
using EmiField.Physics.Coils;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Layering;

/// <summary>A layer as settings and results spell it. In settings a value that is given is held, unless it is named as free.</summary>
internal sealed record GroundLayer
{
    const string Thickness = "thickness_m", Conductivity = "conductivity_ms_m", Susceptibility = "susceptibility_si";

    public double? ThicknessM { get; init; }

    [JsonPropertyName(Conductivity)]
    public double? ConductivityMsM { get; init; }

    public double? SusceptibilitySi { get; init; }

    /// <summary>The keys whose values are only a start.</summary>
    public IReadOnlyList<string>? Free { get; init; }

    /// <summary>A topsoil and a subsoil over a half-space, as both papers choose; fewer layers where there are fewer channels.</summary>
    public static GroundLayer[] Suiting(IReadOnlyCollection<CoilPair> pairs)
    {
        const double topsoilMetres = 0.3;
        var subsoil = Math.Max(0.4, Math.Round(pairs.Max(pair => pair.SeparationMetres) / 2 - topsoilMetres, 1));
        GroundLayer[] upper = [new() { ThicknessM = topsoilMetres }, new() { ThicknessM = subsoil }];
        return [.. upper.Take(pairs.Count - 1), new()];
    }

    /// <param name="withSusceptibility">False where the in-phase has no zero that it could be told from.</param>
    public static GroundLayer[] Of(Layer[] profile, bool withSusceptibility = true) =>
    [
        .. profile.Select((layer, i) => new GroundLayer
        {
            ThicknessM = i == profile.Length - 1 ? null : Digits.Four(layer.ThicknessMetres),
            ConductivityMsM = Digits.Four(1e3 * layer.ConductivitySiemensPerMetre),
            SusceptibilitySi = withSusceptibility ? Digits.Four(layer.SusceptibilitySi) : null,
        }),
    ];

    public GroundLayer WithFreeThickness() => this with { Free = [Thickness] };

    public LayerSetting ToSetting() =>
        new(Of(Conductivity, ConductivityMsM / 1e3), Of(Susceptibility, SusceptibilitySi), Of(Thickness, ThicknessM));

    public void Check(int number, bool isLast)
    {
        if (ThicknessM is null != isLast)
            throw new SettingsException($"Every layer but the last, which is the half-space, has a {Thickness}. See layer {number}.");
        Limits.Require($"{Thickness} of layer {number}", ThicknessM, 0.02, 50);
        Limits.Require($"{Conductivity} of layer {number}", ConductivityMsM, 0.02, 10_000);
        Limits.Require($"{Susceptibility} of layer {number}", SusceptibilitySi, -0.01, 0.5);
        if (Free?.Except([Thickness, Conductivity, Susceptibility]).ToList() is [var stranger, ..])
            throw new SettingsException(
                $"Layer {number} names '{stranger}' as free. Name {Thickness}, {Conductivity} or {Susceptibility}.");
    }

    Setting Of(string key, double? value) =>
        value is not { } given ? default
        : Free?.Contains(key) == true ? Setting.From(given)
        : Setting.Fixed(given);
}
