using System.Numerics;
using System.Runtime.CompilerServices;

namespace EmiField.Physics.Fourier;

/// <summary>As many complex numbers as a vector register has lanes. A spectrum is an array of these blocks.</summary>
internal readonly struct ComplexLanes(Vector<float> re, Vector<float> im)
{
    public readonly Vector<float> Re = re;
    public readonly Vector<float> Im = im;

    public ComplexLanes Conjugate => new(Re, -Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator +(ComplexLanes a, ComplexLanes b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator -(ComplexLanes a, ComplexLanes b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(ComplexLanes a, Vector<float> b) => new(a.Re * b, a.Im * b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes operator *(ComplexLanes a, ComplexLanes b) =>
        new(Fused(a.Re, b.Re, -(a.Im * b.Im)), Fused(a.Re, b.Im, a.Im * b.Re));

    /// <summary>This plus a b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes Plus(ComplexLanes a, ComplexLanes b) =>
        new(Fused(a.Re, b.Re, Fused(-a.Im, b.Im, Re)), Fused(a.Re, b.Im, Fused(a.Im, b.Re, Im)));

    /// <summary>This plus a b, for a real b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes Plus(ComplexLanes a, Vector<float> b) => new(Fused(a.Re, b, Re), Fused(a.Im, b, Im));

    /// <summary>This plus i a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes PlusI(ComplexLanes a) => new(Re - a.Im, Im + a.Re);

    /// <summary>This minus i a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes MinusI(ComplexLanes a) => new(Re + a.Im, Im - a.Re);

    /// <summary>The real part of this times the conjugate of a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> Dot(ComplexLanes a) => Fused(Re, a.Re, Im * a.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static Vector<float> Fused(Vector<float> a, Vector<float> b, Vector<float> addend) => Vector.MultiplyAddEstimate(a, b, addend);
}
