using EmiField.Processing.Locating;
using EmiField.Processing.Surveys;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace EmiField.Processing.Correcting;

/// <summary>Eddy currents raise the in-phase with conductivity. A channel where it falls instead probably has the wrong sign.</summary>
internal static class SignCheck
{
    public static bool LooksReversed(Corrector corrector, GrowingList<Pose> poses)
    {
        (double Induction, double InPhase)[] points =
        [
            .. Robust.Sample(poses.Count)
                .Where(i => poses[i].IsClean)
                .Select(i => (
                    Induction: 1e6 * corrector.HalfSpace.Fit(1e-6 * corrector.QuadraturePpm(i, poses[i])).InductionInPhase,
                    InPhase: corrector.InPhasePpm(i, poses[i])))
                .Where(point => double.IsFinite(point.Induction + point.InPhase)),
        ];
        if (points.Length < 100)
            return false;
        double[] induction = [.. points.Select(point => point.Induction)], inPhase = [.. points.Select(point => point.InPhase)];

        // Conductive ground is often magnetic too, so only a slope near minus one points to the sign.
        return Correlation.Pearson(induction, inPhase) < -0.7 && Fit.Line(induction, inPhase).B is > -2 and < -0.5;
    }
}
