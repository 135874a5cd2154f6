using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>A grid of traverses, each to the right of the last, laid on the map with y to the north and no coordinate below zero.</summary>
/// <param name="AzimuthDeg">The direction of the first traverse.</param>
internal sealed record WalkedGrid(double AzimuthDeg, double LengthMetres, double WidthMetres)
{
    static readonly string[] Compass = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

    /// <summary>The azimuth of <c>E</c>, <c>West</c> or <c>North-East</c>; null for anything else.</summary>
    public static double? Azimuth(string direction) => Array.IndexOf(Compass, ColumnMapping.Plain(direction)
        .Replace("NORTH", "N").Replace("SOUTH", "S").Replace("EAST", "E").Replace("WEST", "W")) is >= 0 and var point ? 45 * point : null;

    /// <summary>The number that <c>.25 m</c> or <c>4 samples / m</c> starts with, if it is above zero.</summary>
    public static double? Size(string text)
    {
        var digits = string.Concat(text.Trim().TakeWhile(letter => char.IsAsciiDigit(letter) || letter is '.' or ','));
        return TextTable.Number(digits) is > 0 and var size ? size : null;
    }

    public Place At(double alongMetres, double acrossMetres)
    {
        var (sin, cos) = double.SinCosPi(AzimuthDeg / 180);
        return Place.Metres(
            alongMetres * sin + acrossMetres * cos - Math.Min(0, LengthMetres * sin) - Math.Min(0, WidthMetres * cos),
            alongMetres * cos - acrossMetres * sin - Math.Min(0, LengthMetres * cos) - Math.Min(0, -WidthMetres * sin));
    }

    /// <summary>Readings at the centres of cells, one traverse after another. Cells that were not read are NaN, and give no row.</summary>
    public IEnumerable<Row> Rows(IEnumerable<double> values, double sampleMetres, double traverseMetres)
    {
        var samples = Math.Max(1, (int)Math.Round(LengthMetres / sampleMetres));
        return from cell in values.Index()
               where double.IsFinite(cell.Item)
               let traverse = cell.Index / samples
               select new Row(double.NaN, At((cell.Index % samples + 0.5) * sampleMetres, (traverse + 0.5) * traverseMetres), [cell.Item])
               {
                   Line = $"{traverse}",
               };
    }
}
