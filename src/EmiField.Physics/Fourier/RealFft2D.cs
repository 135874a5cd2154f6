using System.Numerics;
using System.Runtime.CompilerServices;

namespace EmiField.Physics.Fourier;

/// <summary>The 2D transform of a real grid in single precision, vectorised across columns.</summary>
/// <remarks>
/// Two strips of real columns ride through one complex transform along y. The half spectrum is then transposed, so block
/// <c>band * Width + kx</c> holds ky = band * lanes + lane. Lanes past Height / 2 are zero.
/// An instance owns its scratch space: it allocates nothing, and serves one thread.
/// </remarks>
internal sealed unsafe class RealFft2D
{
    /// <summary>Widths are multiples of the widest vector, so that a grid works on every processor.</summary>
    public const int WidthMultiple = 16;

    readonly LaneFft alongX;
    readonly LaneFft alongY;
    readonly AlignedBuffer<ComplexLanes> halfway;
    readonly AlignedBuffer<ComplexLanes> lines;
    readonly int bands;
    readonly int line;

    public RealFft2D(int width, int height)
    {
        if (width % WidthMultiple != 0 || height % 2 != 0)
            throw new ArgumentException($"The width must be a multiple of {WidthMultiple} and the height even; got {width} by {height}.");
        (Width, Height) = (width, height);
        (alongX, alongY) = (new(width), new(height));
        bands = height / 2 / Lanes + 1;

        // The odd block of padding keeps rows of a power-of-two length out of each other's cache sets.
        line = Math.Max(width, height) + 2 * Lanes + 1;
        halfway = new(bands * line);
        lines = new(3 * line);
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Length of a spectrum.</summary>
    public int Blocks => bands * Width;

    static int Lanes => Vector<float>.Count;

    /// <summary>The least size of a square grid that is supported and no smaller than the given one.</summary>
    public static int SizeAtLeast(int size) => size % WidthMultiple == 0 && LaneFft.Supports(size) ? size : SizeAtLeast(size + 1);

    /// <summary>A real function of (kx, ky), in radians a cell, laid out as a spectrum.</summary>
    public Vector<float>[] Tabulate(Func<double, double, double> function)
    {
        var table = new Vector<float>[Blocks];
        Span<float> lanes = stackalloc float[Lanes];
        for (var block = 0; block < table.Length; block++)
        {
            var kx = 2 * Math.PI * ((block % Width + Width / 2) % Width - Width / 2) / Width;
            for (var lane = 0; lane < Lanes; lane++)
                lanes[lane] = (float)function(kx, 2 * Math.PI * (block / Width * Lanes + lane) / Height);
            table[block] = new(lanes);
        }
        return table;
    }

    /// <summary>Weights that turn a sum over the half spectrum into a sum over the grid (Parseval).</summary>
    public Vector<float>[] ParsevalWeights()
    {
        var halfStep = Math.PI / Height;
        return Tabulate((_, ky) => (ky > Math.PI + halfStep ? 0.0 : ky < halfStep || ky > Math.PI - halfStep ? 1 : 2) / (Width * Height));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ReadOnlySpan<float> grid, Span<ComplexLanes> spectrum)
    {
        fixed (float* cells = grid[..(Width * Height)])
        fixed (ComplexLanes* output = spectrum[..Blocks], middle = halfway.Span, a = lines.Span)
        {
            ComplexLanes* b = a + line, c = b + line;
            int width = Width, height = Height;
            var half = new Vector<float>(0.5f);
            for (var x = 0; x < width; x += 2 * Lanes)
            {
                var paired = x + Lanes < width;
                var cell = cells + x;
                for (var y = 0; y < height; y++, cell += width)
                    a[y] = new(Vector.Load(cell), paired ? Vector.Load(cell + Lanes) : default);
                alongY.Transform(a, b, c);

                // Z = A + i B with A and B Hermitian, so Z(k) and Z(-k) give both.
                b[height] = b[0];
                for (var k = 0; k <= height / 2; k++)
                {
                    ComplexLanes z = b[k] * half, mirror = b[height - k] * half;
                    a[k] = new(z.Re + mirror.Re, z.Im - mirror.Im);
                    c[k] = new(z.Im + mirror.Im, mirror.Re - z.Re);
                }
                for (var k = height / 2 + 1; k < bands * Lanes; k++)
                    a[k] = c[k] = default;
                for (var band = 0; band < bands; band++)
                {
                    LaneTranspose.Square(a + band * Lanes, middle + band * line + x);
                    LaneTranspose.Square(c + band * Lanes, middle + band * line + x + Lanes);
                }
            }
            for (var band = 0; band < bands; band++)
                alongX.Transform(middle + band * line, output + band * width, a);
        }
    }

    /// <summary>The inverse of <see cref="Forward"/>, scaling included. A margin is left off all four sides of the result.</summary>
    /// <remarks>An inverse transform is the forward one of the conjugate, conjugated.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Inverse(ReadOnlySpan<ComplexLanes> spectrum, Span<float> grid, int margin = 0)
    {
        if (margin < 0 || margin % WidthMultiple != 0)
            throw new ArgumentException($"The margin must be a multiple of {WidthMultiple}.", nameof(margin));
        int width = Width, height = Height, kept = width - 2 * margin;
        fixed (float* cells = grid[..(kept * (height - 2 * margin))])
        fixed (ComplexLanes* input = spectrum[..Blocks], middle = halfway.Span, a = lines.Span)
        {
            ComplexLanes* b = a + line, c = b + line;
            var scale = new Vector<float>(1f / (width * height));
            var minusScale = -scale;
            for (var band = 0; band < bands; band++)
            {
                var row = input + band * width;
                for (var k = 0; k < width; k++)
                    a[k] = new(row[k].Re * scale, row[k].Im * minusScale);
                alongX.Transform(a, middle + band * line, b);
            }
            for (var x = margin; x < width - margin; x += 2 * Lanes)
            {
                var paired = x + Lanes < width - margin;
                for (var band = 0; band < bands; band++)
                {
                    LaneTranspose.Square(middle + band * line + x, b + band * Lanes);
                    LaneTranspose.Square(middle + band * line + x + (paired ? Lanes : 0), c + band * Lanes);
                }

                // The conjugated half spectra of two real strips make one complex one, whose parts are the strips.
                for (var k = 1; k < height / 2; k++)
                {
                    ComplexLanes first = b[k], second = c[k];
                    a[k] = first.PlusI(second);
                    a[height - k] = new(first.Re + second.Im, second.Re - first.Im);
                }
                a[0] = new(b[0].Re, c[0].Re);
                a[height / 2] = new(b[height / 2].Re, c[height / 2].Re);
                alongY.Transform(a, b, c);

                var cell = cells + x - margin;
                for (var y = margin; y < height - margin; y++, cell += kept)
                {
                    b[y].Re.Store(cell);
                    if (paired)
                        b[y].Im.Store(cell + Lanes);
                }
            }
        }
    }
}
