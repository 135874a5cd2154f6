using System.Numerics;
using EmiField.Physics.Deconvolution;
using EmiField.Physics.Fourier;

namespace EmiField.Processing.Gridding;

/// <summary>The directional filter for plough marks (Guillemoteau et al. 2019, section 5).</summary>
/// <remarks>It takes out what is both long in the furrows' direction and narrow across it. A wall along the furrows goes too.</remarks>
internal sealed class PloughFilter
{
    /// <summary>Marks are averaged along the furrows by a Gaussian of this standard deviation, if the halo has room.</summary>
    const double AlongMetres = 2.5;

    /// <summary>What survives the same average over this distance across them is ground.</summary>
    const double AcrossMetres = 1;

    readonly RealFft2D fft;
    readonly Vector<float>[] response;
    readonly ComplexLanes[] spectrum;

    public PloughFilter(Window window, SurveyGrid grid, double azimuthDegrees)
    {
        fft = new(window.Size, window.Size);
        spectrum = new ComplexLanes[fft.Blocks];
        var (sin, cos) = Math.SinCos(grid.Azimuth - double.DegreesToRadians(azimuthDegrees));
        var along = Math.Min(Math.Max(AlongMetres / grid.CellMetres, 8), window.Halo / 3.0);
        var across = along * AcrossMetres / AlongMetres;
        response = fft.Tabulate((kx, ky) => Gaussian((kx * cos + ky * sin) * along) * (1 - Gaussian((ky * cos - kx * sin) * across)));

        static double Gaussian(double x) => Math.Exp(-Math.Min(40, x * x / 2));
    }

    /// <summary>Subtracts the marks from the readings of a window.</summary>
    /// <remarks>Gridding weakens marks between the lines, so one round leaves a quarter of them, and a second follows.</remarks>
    public void Clean(Samples samples, Infill infill, Span<float> scratch)
    {
        for (var round = 0; round < 2; round++)
        {
            infill.Grid(samples.Span, scratch);
            fft.Forward(scratch, spectrum);
            for (var block = 0; block < spectrum.Length; block++)
                spectrum[block] *= response[block];
            fft.Inverse(spectrum, scratch);
            samples.Pick(scratch, fft.Width);
            foreach (ref var sample in samples.Span)
                sample.Value -= sample.Modelled;
        }
    }
}
