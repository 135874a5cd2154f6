using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace EmiField.Physics.Fourier;

/// <summary>Swaps lane and index in a square of <see cref="ComplexLanes"/>, between the two passes of a 2D transform.</summary>
internal static unsafe class LaneTranspose
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Square(ComplexLanes* source, ComplexLanes* target)
    {
        Part((float*)source, (float*)target);
        Part((float*)source + Vector<float>.Count, (float*)target + Vector<float>.Count);
    }

    /// <summary>The real or the imaginary parts, whose rows lie two vectors apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void Part(float* source, float* target)
    {
        if (Vector<float>.Count == 8 && Avx.IsSupported)
        {
            FourColumnsOfEight(source, target);
            FourColumnsOfEight(source + 4, target + 64);
        }
        else if (Vector<float>.Count == 4 && (Sse.IsSupported || AdvSimd.Arm64.IsSupported))
        {
            var (ac0, ac1) = Zip(Vector128.Load(source), Vector128.Load(source + 16));
            var (bd0, bd1) = Zip(Vector128.Load(source + 8), Vector128.Load(source + 24));
            (*(Vector128<float>*)target, *(Vector128<float>*)(target + 8)) = Zip(ac0, bd0);
            (*(Vector128<float>*)(target + 16), *(Vector128<float>*)(target + 24)) = Zip(ac1, bd1);
        }
        else
        {
            var lanes = Vector<float>.Count;
            for (var i = 0; i < lanes * lanes; i++)
                target[i / lanes * 2 * lanes + i % lanes] = source[i % lanes * 2 * lanes + i / lanes];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static void FourColumnsOfEight(float* source, float* target)
    {
        var a = Vector256.Create(Vector128.Load(source), Vector128.Load(source + 64));
        var b = Vector256.Create(Vector128.Load(source + 16), Vector128.Load(source + 80));
        var c = Vector256.Create(Vector128.Load(source + 32), Vector128.Load(source + 96));
        var d = Vector256.Create(Vector128.Load(source + 48), Vector128.Load(source + 112));
        Vector256<float> ac0 = Avx.UnpackLow(a, c), ac1 = Avx.UnpackHigh(a, c), bd0 = Avx.UnpackLow(b, d), bd1 = Avx.UnpackHigh(b, d);
        Avx.UnpackLow(ac0, bd0).Store(target);
        Avx.UnpackHigh(ac0, bd0).Store(target + 16);
        Avx.UnpackLow(ac1, bd1).Store(target + 32);
        Avx.UnpackHigh(ac1, bd1).Store(target + 48);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static (Vector128<float> Low, Vector128<float> High) Zip(Vector128<float> a, Vector128<float> b) => Sse.IsSupported
        ? (Sse.UnpackLow(a, b), Sse.UnpackHigh(a, b))
        : (AdvSimd.Arm64.ZipLow(a, b), AdvSimd.Arm64.ZipHigh(a, b));
}
