using System.Numerics;
using EmiField.Physics.Layered;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Drift;
using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Correcting;

/// <summary>
/// Takes one channel from raw readings to half-space conductivity and magnetisation (Guillemoteau et al. 2019, eqs. 4 and 5).
/// </summary>
/// <remarks>A review fills the corrections in one at a time, as each is estimated from readings that have had those before it.</remarks>
internal sealed record Corrector(Pass Pass, Channel Channel)
{
    readonly ChannelCalibration calibration = Pass.Calibration?.Channels.GetValueOrDefault(Channel.Name) ?? ChannelCalibration.None;

    public HalfSpace HalfSpace { get; } = HalfSpace.For(Channel.Pair);

    public DriftCurve QuadratureDrift { get; init; } = DriftCurve.None;

    public DriftCurve InPhaseDrift { get; init; } = DriftCurve.None;

    /// <summary>The magnetisation at the reference point, which stands for the instrument's unknown zero.</summary>
    public double ReferencePpm { get; init; }

    /// <summary>By how much the pass read above others of the same ground: in-phase and quadrature.</summary>
    public Complex LevelPpm { get; init; }

    public double QuadraturePpm(int reading, in Pose pose) => calibration.QuadratureGain * Pass.QuadraturePpm(reading, Channel)
        + calibration.QuadratureOffsetPpm - QuadratureDrift.At(Pass, reading, pose) - LevelPpm.Imaginary;

    /// <summary>The whole in-phase, induction included.</summary>
    public double InPhasePpm(int reading, in Pose pose) => calibration.InPhaseGain * Pass.InPhasePpm(reading, Channel)
        + calibration.InPhaseOffsetPpm - InPhaseDrift.At(Pass, reading, pose) - LevelPpm.Real;

    /// <summary>Both are NaN where no half-space fits.</summary>
    public (float ConductivityMsM, float MagnetisationPpm) Apply(int reading, in Pose pose)
    {
        var (conductivity, induction) = HalfSpace.Fit(1e-6 * QuadraturePpm(reading, pose));
        return ((float)(1e3 * conductivity), (float)(InPhasePpm(reading, pose) - 1e6 * induction - ReferencePpm));
    }
}
