using System.Numerics;

namespace EmiField.Physics.Magnetics.Tomography;

/// <summary>Complex wavelet coefficients in nT along a straight line, a row for each scale.</summary>
/// <remarks>The real part is the real tomography of Saracco et al. 2007; the modulus and phase are the complex one.</remarks>
/// <param name="ScalesMetres">Rising. A scale is a height above the lower sensor.</param>
internal sealed record Scalogram(double StartMetres, double StepMetres, double[] ScalesMetres, Complex[][] Rows)
{
    public int Columns => Rows[0].Length;

    public double XMetres(double column) => StartMetres + column * StepMetres;

    public int ColumnAt(double xMetres) => Math.Clamp((int)Math.Round((xMetres - StartMetres) / StepMetres), 0, Columns - 1);

    /// <summary>The coefficient between two columns, by a parabola through the nearest three.</summary>
    public Complex At(int row, double xMetres)
    {
        var column = Math.Clamp(ColumnAt(xMetres), 1, Columns - 2);
        var t = Math.Clamp((xMetres - StartMetres) / StepMetres - column, -1, 1);
        Complex before = Rows[row][column - 1], here = Rows[row][column], after = Rows[row][column + 1];
        return here + t * (after - before) / 2 + t * t * (after + before - 2 * here) / 2;
    }

    /// <summary>The part within a distance of a place, thinned to at most so many columns.</summary>
    public Scalogram Around(double xMetres, double reachMetres, int mostColumns)
    {
        int first = ColumnAt(xMetres - reachMetres), span = ColumnAt(xMetres + reachMetres) - first, stride = span / mostColumns + 1;
        var rows = Array.ConvertAll(Rows, row => Enumerable.Range(0, span / stride + 1).Select(i => row[first + i * stride]).ToArray());
        return new(XMetres(first), StepMetres * stride, ScalesMetres, rows);
    }
}
