using EmiField.Acquisition;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;

namespace EmiField.Processing.Export.Rasters;

/// <summary>A north-up raster round a survey, with its edges on whole multiples of the cell. Rows run from north to south.</summary>
internal sealed record RasterFrame(double West, double North, double CellMetres, int Width, int Height)
{
    /// <summary>Three kilometres at the usual cell.</summary>
    public const int LongestSide = 30_000;

    /// <summary>The box round the mapped readings. With none, its west lies east of its east.</summary>
    public static (double West, double South, double East, double North) Bounds(SurveyState state)
    {
        var (west, south, east, north) = (double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);
        foreach (var pass in state.Passes)
        {
            foreach (ref readonly var pose in pass.Soundings.Poses.Span)
            {
                if (pose.IsMapped)
                    (west, south, east, north) = (
                        Math.Min(west, pose.Easting),
                        Math.Min(south, pose.Northing),
                        Math.Max(east, pose.Easting),
                        Math.Max(north, pose.Northing));
            }
        }
        return (west, south, east, north);
    }

    public static RasterFrame Around(SurveyState state)
    {
        var (west, south, east, north) = Bounds(state);
        var cell = state.Ground!.Grid.CellMetres;
        var margin = state.Ground.ReachMetres + state.Passes.Max(pass => pass.Pass.Rig.LengthMetres) / 2;
        var (left, top) = (Math.Floor((west - margin) / cell), Math.Ceiling((north + margin) / cell));
        var (width, height) = (Math.Ceiling((east + margin) / cell) - left, top - Math.Floor((south - margin) / cell));
        return Math.Max(width, height) <= LongestSide
            ? new(Math.Round(left * cell, 6), Math.Round(top * cell, 6), cell, (int)width, (int)height)
            : throw new InputException(
                $"The readings span {east - west:0} by {north - south:0} m, over {LongestSide} cells of {cell} m. "
                + "Process distant sites apart, or give a larger --cell; soundings.csv shows where they lie.");
    }

    public Point CentreOf(int column, int row) => new(West + (column + 0.5) * CellMetres, North - (row + 0.5) * CellMetres);
}
