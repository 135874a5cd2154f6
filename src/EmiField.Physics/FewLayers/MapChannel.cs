using EmiField.Physics.Coils;

namespace EmiField.Physics.FewLayers;

/// <summary>A coil pair at one heading.</summary>
/// <param name="AngleRadians">From transmitter to receiver, measured from the window's x towards its y.</param>
/// <param name="Noise">The standard deviation of a cell's in-phase, as a share of the primary field.</param>
internal readonly record struct MapChannel(CoilPair Pair, double AngleRadians, double Noise);

/// <summary>A rectangle of square cells. A map of it runs row by row, with x along a row.</summary>
internal readonly record struct MapWindow(int Columns, int Rows, double CellMetres)
{
    public int Cells => Columns * Rows;
}
