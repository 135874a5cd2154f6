using EmiField.Physics.Deconvolution;

namespace EmiField.Physics.Tests.Magnetics;

/// <summary>A window of 0.1 m cells, read every 0.2 m on lines 0.5 m apart and filled in linearly.</summary>
internal sealed class WalkedWindow
{
    public const int Size = 192;
    public const int Halo = 32;
    public const double Cell = 0.1;
    public const double Spacing = 0.5;

    const int Step = 2;
    const int Apart = 5;

    /// <param name="lastLineMetres">Beyond this the map carries on level, and is not covered.</param>
    public WalkedWindow(Func<double, double, double> field, double noiseNanotesla, Random random, double lastLineMetres = 19)
    {
        int lines = (int)(lastLineMetres / Spacing) + 1, count = Size / Step;
        Samples = new Sample[lines * count];
        for (var i = 0; i < Samples.Length; i++)
        {
            int x = i % count * Step, y = i / count * Apart;
            Samples[i] = new(x, y, (float)(field(x * Cell, y * Cell) + random.Noise(noiseNanotesla)), 1);
        }
        for (var cell = 0; cell < Map.Length; cell++)
        {
            int x = cell % Size, y = cell / Size;
            Map[cell] = float.Lerp(Along(y / Apart, x), Along(y / Apart + 1, x), (float)(y % Apart) / Apart);
            Covered[cell] = y <= (lines - 1) * Apart + 3;
        }

        float Along(int line, int x) => (At(line, x / Step) + At(line, (x + 1) / Step)) / 2;

        float At(int line, int reading) => Samples[Math.Min(line, lines - 1) * count + Math.Min(reading, count - 1)].Value;
    }

    public Sample[] Samples { get; }

    public float[] Map { get; } = new float[Size * Size];

    public bool[] Covered { get; } = new bool[Size * Size];
}
