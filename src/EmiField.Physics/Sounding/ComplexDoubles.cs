using System.Numerics;
using System.Runtime.CompilerServices;

namespace EmiField.Physics.Sounding;

/// <summary>A complex number in each lane of a vector, in double precision.</summary>
internal readonly struct ComplexDoubles(Vector<double> re, Vector<double> im = default)
{
    public readonly Vector<double> Re = re;
    public readonly Vector<double> Im = im;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexDoubles operator +(ComplexDoubles a, ComplexDoubles b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexDoubles operator -(ComplexDoubles a, ComplexDoubles b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexDoubles operator *(ComplexDoubles a, double b) => new(a.Re * b, a.Im * b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexDoubles operator *(ComplexDoubles a, ComplexDoubles b) =>
        new(a.Re * b.Re - a.Im * b.Im, a.Re * b.Im + a.Im * b.Re);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexDoubles Inverse()
    {
        var scale = Vector<double>.One / (Re * Re + Im * Im);
        return new(Re * scale, -Im * scale);
    }

    /// <summary>The principal root, where the real part is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexDoubles Sqrt()
    {
        var real = Vector.SquareRoot((Vector.SquareRoot(Re * Re + Im * Im) + Re) * 0.5);
        return new(real, Im * 0.5 / real);
    }

    /// <summary>The exponential of a decaying wave. The argument is cut off where nothing is left, which avoids the slow paths.</summary>
    public ComplexDoubles Decay()
    {
        var floor = new Vector<double>(-60);
        var size = Vector.Exp(Vector.MaxNative(Re, floor));
        var (sin, cos) = Vector.SinCos(Vector.MaxNative(Im, floor));
        return new(size * cos, size * sin);
    }
}
