using System.Numerics;

namespace EmiField.Physics.Magnetics.Tomography.Profiles;

/// <summary>The complex dipolar occurrence tomography of a line (Saracco et al. 2007, section 4).</summary>
/// <remarks>
/// Each value is the correlation of the readings with a line of dipoles at one place and depth, whose spectrum is k exp(-k z).
/// It is normalised by the analytic signal, so a lone line of dipoles reaches a modulus of 1, where the paper's stays under it.
/// Several sources share the line's energy, and each reaches less.
/// </remarks>
/// <param name="Rows">One for each depth, with a column for each reading.</param>
internal sealed record DipolarOccurrence(MagneticSensor Sensor, double StepMetres, double[] DepthsMetres, Complex[][] Rows)
{
    /// <param name="depthsMetres">Below the ground.</param>
    public static DipolarOccurrence Of(ReadOnlySpan<double> nanotesla, double stepMetres, MagneticSensor sensor, double[] depthsMetres)
    {
        var spectrum = new ProfileSpectrum(nanotesla, stepMetres);
        var energy = spectrum.Energy;
        return new(sensor, stepMetres, depthsMetres, Array.ConvertAll(depthsMetres, depth =>
        {
            var distance = Require.Positive(depth + sensor.HeightMetres, "distance from the sensor to a trial dipole");
            var (row, noiseGain) = spectrum.Filter(k => k * Math.Exp(-k * distance) * sensor.PairResponse(k));
            var norm = noiseGain * Math.Sqrt(energy / 2);
            return Array.ConvertAll(row, value => norm > 0 ? value / norm : 0);
        }));
    }

    /// <summary>The inclination that the phase stands for, downwards from the direction of the line.</summary>
    public double? InclinationDegrees(int row, int column) =>
        PoissonWavelet.InclinationDegrees(Rows[row][column].Phase, Sensor.Axis.X, Sensor.Axis.Z);
}
