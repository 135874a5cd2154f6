namespace EmiField.Physics.Kernels;

/// <summary>A square, periodic window of voxels.</summary>
/// <remarks>
/// Under the even layers that users see lie a few thick ones, the last without a floor. They take up what the deep ground
/// adds to the readings, which would otherwise pile up in the lowest layer shown.
/// </remarks>
internal sealed record VoxelGrid(int Size, double CellMetres, int ShownLayers, double LayerMetres)
{
    /// <summary>Bottoms of the hidden layers, in depths of the shown model.</summary>
    static readonly double[] HiddenBottoms = [1.25, 2, 4];

    public int Layers => ShownLayers + HiddenBottoms.Length;

    public double TopMetres(int layer) =>
        LayerMetres * (layer <= ShownLayers ? layer : ShownLayers * HiddenBottoms[layer - ShownLayers - 1]);

    public double ThicknessMetres(int layer) => TopMetres(layer + 1) - TopMetres(layer);

    public double CentreMetres(int layer) => (TopMetres(layer) + TopMetres(layer + 1)) / 2;
}
