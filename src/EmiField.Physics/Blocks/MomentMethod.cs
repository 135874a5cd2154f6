using System.Numerics;

namespace EmiField.Physics.Blocks;

/// <summary>What blocks in layered ground add to a set of readings (Benech et al. 2016, forward modelling).</summary>
/// <remarks>
/// The in-phase is linear in the susceptibility contrast. The quadrature is the Born response plus that of the charges on the blocks,
/// all blocks acting on each other. Induction within a block is left out, so it must be small beside its skin depth.
/// An instance keeps its last coupling, and serves one thread.
/// </remarks>
internal sealed class MomentMethod
{
    /// <summary>The mesh that results are reported on.</summary>
    public const double Fine = 10;

    readonly CoilLanes[] coils;
    readonly int count;
    readonly bool hasQuadrature;
    readonly double lowestMetres;

    /// <summary>Places are taken from here, as single precision cannot hold map coordinates.</summary>
    readonly (double X, double Y) origin;

    (Block Shape, Block Pattern, LayerImages Ground, double Fineness)? coupled;
    float[] coupling = [];

    /// <param name="readings">Their places, headings and pairs. If none has a quadrature, the charges are not solved for.</param>
    public MomentMethod(IReadOnlyList<BlockReading> readings)
    {
        (count, hasQuadrature) = (readings.Count, readings.Any(reading => double.IsFinite(reading.Quadrature)));
        origin = (readings.Average(reading => reading.XMetres), readings.Average(reading => reading.YMetres));
        lowestMetres = Math.Max(Coils.CoilPair.LowestHeightMetres, readings.Min(reading => reading.Pair.HeightMetres));
        var local = readings.Select(reading => reading with { XMetres = reading.XMetres - origin.X, YMetres = reading.YMetres - origin.Y });
        coils = [.. local.Chunk(Vector<float>.Count).Select(chunk => new CoilLanes(chunk))];
    }

    /// <summary>A fineness, lowered until the blocks have about so many panels. The work grows with the cube of their number.</summary>
    public static double Affordable(Block[] blocks, LayerImages ground, double fineness, int panels)
    {
        var needed = blocks.SelectMany(block => BlockSlice.Of(block, block, ground)).Sum(slice => slice.Mesh(fineness).Mesh.Panels.Length);
        return fineness * Math.Min(1, Math.Sqrt((double)panels / needed));
    }

    /// <summary>For each reading, the in-phase as the real part and the quadrature as the imaginary part.</summary>
    /// <param name="fineness">As for <see cref="BlockSlice.Mesh"/>. Zero leaves the charges out: the Born approximation.</param>
    /// <param name="patterns">As for <see cref="BlockSlice"/>; the blocks themselves if null.</param>
    public Complex[] Anomalies(
        Block[] blocks, LayerImages ground, double fineness = Fine, Block[]? patterns = null, CancellationToken cancellation = default)
    {
        patterns ??= blocks;
        var local = blocks.Select(block => block with { XMetres = block.XMetres - origin.X, YMetres = block.YMetres - origin.Y });
        BlockSlice[] slices = [.. local.SelectMany((block, i) => BlockSlice.Of(block, patterns[i], ground))];
        VolumeNode[][] nodes = [.. slices.Select(slice => slice.Nodes(lowestMetres, fineness > 0 ? fineness : Fine))];
        MeshedPart[] parts = fineness > 0 && hasQuadrature ? [.. slices.Select(slice => slice.Mesh(fineness))] : [];

        // A lone block's coupling is the same wherever it lies and points.
        (Block, Block, LayerImages, double)? key = blocks is [var lone]
            ? (lone with { XMetres = 0, YMetres = 0, AzimuthDegrees = 0, SusceptibilityContrastSi = 0 }, patterns[0], ground, fineness)
            : null;
        if (key is null || key != coupled)
            (coupling, coupled) = (GalvanicCoupling.Of(parts, ground, cancellation), key);

        var anomalies = new Complex[count];
        foreach (var (chunk, lanes) in coils.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var (inPhase, quadrature) = (Vector<float>.Zero, lanes.Galvanic(parts, coupling));
            for (var i = 0; i < slices.Length; i++)
            {
                var born = lanes.Born(nodes[i]);
                inPhase += born.InPhase * (float)slices[i].Block.SusceptibilityContrastSi;
                quadrature += born.Quadrature * (float)slices[i].ContrastSiemensPerMetre;
            }
            for (int lane = 0, at = chunk * Vector<float>.Count; lane < Vector<float>.Count && at < count; lane++, at++)
                anomalies[at] = new(inPhase[lane], quadrature[lane]);
        }
        return anomalies;
    }
}
