using System.Numerics.Tensors;
using EmiField.Physics.Fourier;
using EmiField.Physics.Magnetics.Forward;

namespace EmiField.Physics.Magnetics.Filtering;

/// <summary>The truncated Wiener inverse of a prism's shape function (Tassis et al. 2008, eqs. 8 and 9): nT in, A/m out.</summary>
/// <remarks>
/// The paper asks for a spike on a grid as coarse as the prism. Here the output asked for at a cell is the share of a prism
/// centred there that the body fills: the same spike on that grid, and a tent on a finer one. Least squares always falls short
/// of the peak, so the taps are then scaled for the matched prism to read its own magnetisation.
/// </remarks>
internal sealed class InverseFilter
{
    const int LongestReach = 128;

    /// <param name="magnetisation">Its direction in the grid's frame: the ambient field's, if it is induced.</param>
    /// <param name="apartMetres">
    /// Between readings, along x and y. The map is straight in between, which blunts every anomaly; the shape is blunted alike.
    /// </param>
    public InverseFilter(
        InverseFilterSettings settings,
        MagneticSensor sensor,
        Xyz magnetisation,
        double cellMetres,
        (double X, double Y) apartMetres = default)
    {
        settings.Check();
        Require.Positive(cellMetres, "cell size");
        Require.Positive(magnetisation.Length, "length of the magnetisation's direction");
        Require.That(settings.DepthMetres + sensor.HeightMetres > 0, "The filter's prism touches the sensor; give a depth or a height.");
        Require.Within(settings.LengthMetres, cellMetres, 2 * LongestReach * cellMetres, $"filter length on {cellMetres:G3} m cells", "m");
        ReachCells = (int)Math.Round(settings.LengthMetres / cellMetres / 2, MidpointRounding.AwayFromZero);

        // The shape function falls as the cube of distance: by eight times its depth it is 1/500 of its peak.
        var farthest = sensor.HeightMetres + sensor.GapMetres + settings.DepthMetres + settings.ThicknessMetres / 2;
        var size = RealFft2D.SizeAtLeast(Math.Max(4 * ReachCells + 32, (int)Math.Min(16 * farthest / cellMetres, 512)));
        var side = settings.SideMetres;
        var prism = new Prism(new(0, 0, -settings.DepthMetres), new(side, side, settings.ThicknessMetres), magnetisation.Unit());
        float[] shape = new float[size * size], wanted = new float[size * size];
        for (var cell = 0; cell < shape.Length; cell++)
        {
            double x = Lag(cell % size), y = Lag(cell / size);
            shape[cell] = (float)sensor.ReadNanotesla(prism, x, y);
            wanted[cell] = (float)(Math.Max(0, 1 - Math.Abs(x) / side) * Math.Max(0, 1 - Math.Abs(y) / side));
        }

        var spectrum = new WindowSpectrum(size);
        spectrum.Load(shape);
        spectrum.Apply(WindowFilter.Of(size, cellMetres, (kx, ky) => Tent(kx, apartMetres.X) * Tent(ky, apartMetres.Y)), shape);

        var solution = new WienerEquations(size, ReachCells, shape, settings.Damping).Solve(wanted);
        var taps = new float[Width * Width];
        for (var tap = 0; tap < taps.Length; tap++)
        {
            int x = tap % Width - ReachCells, y = tap / Width - ReachCells;
            taps[tap] = solution[Wrap(x, y, size)];
            Recovery += (double)taps[tap] * shape[Wrap(-x, -y, size)];
        }
        Require.That(Recovery > 1e-4, "The filter's prism is too small or too deep for a filter of this length to resolve.");
        TensorPrimitives.Divide(taps, (float)Recovery, taps);
        Taps = taps;

        double Lag(int index) => (index < size / 2 ? index : index - size) * cellMetres;

        // The gain of linear interpolation from readings on cell centres, which is one when every cell has a reading.
        double Tent(double k, double apart) => apart <= cellMetres || k == 0
            ? 1
            : Math.Pow(Math.Sin(k * apart / 2) / (apart / cellMetres * Math.Sin(k * cellMetres / 2)), 2);
    }

    /// <summary>Cells from the middle tap to the last. A halo of this many makes tiles exact.</summary>
    public int ReachCells { get; }

    public int Width => 2 * ReachCells + 1;

    /// <summary>The convolution's weights in A/m for each nT, row by row, with zero lag in the middle.</summary>
    public ReadOnlyMemory<float> Taps { get; }

    /// <summary>The share of the matched prism's magnetisation that the taps gave before they were scaled.</summary>
    /// <remarks>Well under 1, the prism is smaller than the data resolve, and wider bodies read too high by up to its inverse.</remarks>
    public double Recovery { get; }

    /// <summary>Gives magnetisation in A/m. Divided by <see cref="AmbientField.AmperesPerMetre"/> that is SI susceptibility.</summary>
    public WindowFilter ForWindow(int size)
    {
        Require.That(Width <= size, $"The filter is {Width} cells long and does not fit a window of {size}.");
        var fft = new RealFft2D(size, size);
        var (kernel, gains) = (new float[size * size], new ComplexLanes[fft.Blocks]);
        for (var tap = 0; tap < Taps.Length; tap++)
            kernel[Wrap(tap % Width - ReachCells, tap / Width - ReachCells, size)] = Taps.Span[tap];
        fft.Forward(kernel, gains);
        return new(size, gains);
    }

    static int Wrap(int x, int y, int size) => (y + size) % size * size + (x + size) % size;
}
