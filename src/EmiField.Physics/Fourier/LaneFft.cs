using System.Numerics;
using System.Runtime.CompilerServices;

namespace EmiField.Physics.Fourier;

/// <summary>Forward complex transforms of one length, a separate one in each lane: Stockham passes of radix 2 to 5.</summary>
internal sealed unsafe class LaneFft
{
    static readonly int[] Radices = [4, 5, 3, 2];

    readonly (int Radix, float[] Twiddles)[] passes;
    readonly int length;

    public LaneFft(int length)
    {
        if (length < 2 || !Supports(length))
            throw new ArgumentException($"A transform length must be a product of 2, 3 and 5; {length} is not.", nameof(length));
        this.length = length;
        List<(int, float[])> found = [];
        for (var rest = length; rest > 1;)
        {
            var radix = Radices.First(candidate => rest % candidate == 0);
            found.Add((radix, Twiddles(rest, radix)));
            rest /= radix;
        }
        passes = [.. found];
    }

    public static bool Supports(int length) =>
        length == 1 || (length > 1 && Radices.Any(radix => length % radix == 0 && Supports(length / radix)));

    /// <summary>Transforms <paramref name="source"/> into <paramref name="target"/>. The three buffers must be distinct.</summary>
    public void Transform(ComplexLanes* source, ComplexLanes* target, ComplexLanes* scratch)
    {
        var stride = 1;
        for (var i = 0; i < passes.Length; i++)
        {
            var (radix, twiddles) = passes[i];
            var output = (passes.Length - i) % 2 == 1 ? target : scratch;
            var groups = length / (stride * radix);
            fixed (float* w = twiddles)
            {
                switch (radix)
                {
                    case 2: Radix2(source, output, groups, stride, w); break;
                    case 3: Radix3(source, output, groups, stride, w); break;
                    case 4: Radix4(source, output, groups, stride, w); break;
                    default: Radix5(source, output, groups, stride, w); break;
                }
            }
            source = output;
            stride *= radix;
        }
    }

    static float[] Twiddles(int length, int radix) =>
    [
        .. from index in Enumerable.Range(0, length / radix)
           from leg in Enumerable.Range(1, radix - 1)
           let angle = -2 * Math.PI * index * leg / length
           from part in new[] { Math.Cos(angle), Math.Sin(angle) }
           select (float)part,
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static ComplexLanes Twiddle(float* w, int leg) => new(new(w[2 * leg - 2]), new(w[2 * leg - 1]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void Radix2(ComplexLanes* x, ComplexLanes* y, nint groups, nint stride, float* w)
    {
        var leg = groups * stride;
        for (nint group = 0; group < groups; group++, w += 2, y += stride)
        {
            var w1 = Twiddle(w, 1);
            for (var end = x + stride; x < end; x++, y++)
            {
                ComplexLanes a = x[0], b = x[leg];
                y[0] = a + b;
                y[stride] = (a - b) * w1;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void Radix3(ComplexLanes* x, ComplexLanes* y, nint groups, nint stride, float* w)
    {
        var leg = groups * stride;
        Vector<float> cos = new(-0.5f), sin = new(0.8660254037844386f);
        for (nint group = 0; group < groups; group++, w += 4, y += 2 * stride)
        {
            ComplexLanes w1 = Twiddle(w, 1), w2 = Twiddle(w, 2);
            for (var end = x + stride; x < end; x++, y++)
            {
                ComplexLanes a = x[0], b = x[leg], c = x[2 * leg];
                ComplexLanes sum = b + c, odd = (b - c) * sin, even = a.Plus(sum, cos);
                y[0] = a + sum;
                y[stride] = even.MinusI(odd) * w1;
                y[2 * stride] = even.PlusI(odd) * w2;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void Radix4(ComplexLanes* x, ComplexLanes* y, nint groups, nint stride, float* w)
    {
        var leg = groups * stride;
        for (nint group = 0; group < groups; group++, w += 6, y += 3 * stride)
        {
            ComplexLanes w1 = Twiddle(w, 1), w2 = Twiddle(w, 2), w3 = Twiddle(w, 3);
            for (var end = x + stride; x < end; x++, y++)
            {
                ComplexLanes a = x[0], b = x[leg], c = x[2 * leg], d = x[3 * leg];
                ComplexLanes sumAc = a + c, differenceAc = a - c, sumBd = b + d, differenceBd = b - d;
                y[0] = sumAc + sumBd;
                y[stride] = differenceAc.MinusI(differenceBd) * w1;
                y[2 * stride] = (sumAc - sumBd) * w2;
                y[3 * stride] = differenceAc.PlusI(differenceBd) * w3;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    static void Radix5(ComplexLanes* x, ComplexLanes* y, nint groups, nint stride, float* w)
    {
        var leg = groups * stride;
        Vector<float> cos1 = new(0.30901699437494745f), cos2 = new(-0.8090169943749475f);
        Vector<float> sin1 = new(0.9510565162951535f), sin2 = new(0.5877852522924731f), minusSin1 = -sin1;
        for (nint group = 0; group < groups; group++, w += 8, y += 4 * stride)
        {
            ComplexLanes w1 = Twiddle(w, 1), w2 = Twiddle(w, 2), w3 = Twiddle(w, 3), w4 = Twiddle(w, 4);
            for (var end = x + stride; x < end; x++, y++)
            {
                ComplexLanes a = x[0], b = x[leg], c = x[2 * leg], d = x[3 * leg], e = x[4 * leg];
                ComplexLanes sumBe = b + e, sumCd = c + d, differenceBe = b - e, differenceCd = c - d;
                ComplexLanes even1 = a.Plus(sumBe, cos1).Plus(sumCd, cos2), odd1 = (differenceBe * sin1).Plus(differenceCd, sin2);
                ComplexLanes even2 = a.Plus(sumBe, cos2).Plus(sumCd, cos1), odd2 = (differenceBe * sin2).Plus(differenceCd, minusSin1);
                y[0] = a + sumBe + sumCd;
                y[stride] = even1.MinusI(odd1) * w1;
                y[2 * stride] = even2.MinusI(odd2) * w2;
                y[3 * stride] = even2.PlusI(odd2) * w3;
                y[4 * stride] = even1.PlusI(odd1) * w4;
            }
        }
    }
}
