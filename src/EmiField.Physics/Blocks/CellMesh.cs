using EmiField.Physics.Sounding;

namespace EmiField.Physics.Blocks;

/// <summary>The cells of a uniform body that lies within one layer, and their outer faces.</summary>
/// <remarks>The current that the body adds has no divergence inside it, so only the outer faces carry charge.</remarks>
internal sealed class CellMesh
{
    /// <summary>One cell leaks this share of its current. That fixes the potential, and holds the net charge at zero.</summary>
    const double Leak = 1e-7;

    readonly double[][] edges;
    readonly Dictionary<Cell, int> cells;
    readonly (Cell Cell, int Axis, int Way)[] faces;

    /// <param name="edges">Of the cells: along the body, to its left, and in depth.</param>
    /// <param name="holds">Whether the body holds the cell that has this centre, in the body's own coordinates.</param>
    public CellMesh(Placement placement, double[][] edges, Func<Point, bool> holds)
    {
        this.edges = edges;
        var inside = from i in Enumerable.Range(0, edges[0].Length - 1)
                     from j in Enumerable.Range(0, edges[1].Length - 1)
                     from k in Enumerable.Range(0, edges[2].Length - 1)
                     where holds(Middle(new(i, j, k)))
                     select new Cell(i, j, k);
        cells = inside.Index().ToDictionary(cell => cell.Item, cell => cell.Index);
        faces =
        [
            .. from side in Enumerable.Range(0, 6)
               from cell in cells.Keys
               where !cells.ContainsKey(cell.Moved(side / 2, side % 2 * 2 - 1))
               select (cell, side / 2, side % 2 * 2 - 1),
        ];

        Point[] axes = [placement.Along, placement.Left, new(0, 0, 1)];
        Panels =
        [
            .. from face in faces
               let middle = Middle(face.Cell)
               let centre = placement.At(middle.X, middle.Y, middle.Depth) + axes[face.Axis] * (face.Way * Side(face.Cell, face.Axis) / 2)
               let first = (face.Axis + 1) % 3
               let second = (face.Axis + 2) % 3
               select new Panel(centre, axes[first], axes[second], Side(face.Cell, first), Side(face.Cell, second)),
        ];

        Dictionary<Cell, int> nodes = [];
        Corners = [.. faces.Where(face => face.Axis < 2).Select(face => CornersOf(face.Cell, face.Axis, face.Way, nodes))];
        Nodes = [.. nodes.Keys.OrderBy(node => nodes[node]).Select(at => placement.At(edges[0][at.I], edges[1][at.J], edges[2][at.K]))];
    }

    /// <summary>The upright ones come first.</summary>
    public Panel[] Panels { get; }

    public Point[] Nodes { get; }

    /// <summary>The nodes of each upright panel. From start to end, the outside is on the right.</summary>
    public (int TopStart, int TopEnd, int BottomStart, int BottomEnd)[] Corners { get; }

    /// <summary>The potential on each panel when 1 A enters by one, at 1 S/m and with nothing around the body; row by row.</summary>
    public double[] Resistances(CancellationToken cancellation)
    {
        int size = cells.Count, count = faces.Length, width = size + count;
        var system = new double[size * width];
        foreach (var (cell, i) in cells)
        {
            for (var side = 0; side < 6; side++)
            {
                var next = cell.Moved(side / 2, side % 2 * 2 - 1);
                if (cells.TryGetValue(next, out var j))
                    system[i * width + i] -= system[i * width + j] = -1 / (HalfResistance(cell, side / 2) + HalfResistance(next, side / 2));
            }
        }
        system[0] += Leak / HalfResistance(faces[0].Cell, 0);
        for (var face = 0; face < count; face++)
            system[cells[faces[face].Cell] * width + size + face] = 1;
        GaussElimination.Solve(system, size, count, cancellation);

        var resistances = new double[count * count];
        for (var face = 0; face < count; face++)
        {
            Array.Copy(system, cells[faces[face].Cell] * width + size, resistances, face * count, count);
            resistances[face * count + face] += HalfResistance(faces[face].Cell, faces[face].Axis);
        }
        return resistances;
    }

    static (int, int, int, int) CornersOf(Cell cell, int axis, int way, Dictionary<Cell, int> nodes)
    {
        var start = cell.Moved(axis, Math.Max(0, way));
        var end = start.Moved(1 - axis, 1);
        if ((axis == 0) != (way > 0))
            (start, end) = (end, start);
        return (Node(start), Node(end), Node(start.Moved(2, 1)), Node(end.Moved(2, 1)));

        int Node(Cell corner) => nodes.TryAdd(corner, nodes.Count) ? nodes.Count - 1 : nodes[corner];
    }

    Point Middle(Cell cell) =>
        new(edges[0][cell.I] + Side(cell, 0) / 2, edges[1][cell.J] + Side(cell, 1) / 2, edges[2][cell.K] + Side(cell, 2) / 2);

    double Side(Cell cell, int axis) => edges[axis][cell[axis] + 1] - edges[axis][cell[axis]];

    double HalfResistance(Cell cell, int axis) => Side(cell, axis) / (2 * Side(cell, (axis + 1) % 3) * Side(cell, (axis + 2) % 3));

    readonly record struct Cell(int I, int J, int K)
    {
        public int this[int axis] => axis == 0 ? I : axis == 1 ? J : K;

        public Cell Moved(int axis, int by) => new(I + (axis == 0 ? by : 0), J + (axis == 1 ? by : 0), K + (axis == 2 ? by : 0));
    }
}
