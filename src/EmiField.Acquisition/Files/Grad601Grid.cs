using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>
/// A Bartington Grad601 grid as XYZ, Z string or matrix, with its <c>key = value</c> headings above it or in a <c>.hdr</c> file.
/// </summary>
/// <remarks>Without headings, any three columns of numbers are read as x, y and nT. Sensys grids are such too.</remarks>
internal sealed class Grad601Grid(string path, Dictionary<string, string> headings)
{
    const double Dummy = 32702;

    public static SurveyFile? Open(string path)
    {
        var headings = Headings(path);
        if (!headings.ContainsKey("GRIDSIZE") && InputFile.Beside(path, ".hdr") is { } beside)
            headings = Headings(beside);
        var start = TextLines.Of(path).Take(TextTable.MostTitleLines).Select(line => TextTable.Words(line.Text)).ToList();
        var width = start.Select(Numbers).FirstOrDefault(numbers => numbers is not null)?.Length;
        var titles = start.TakeWhile(words => Numbers(words) is null).ToList();
        var isBare = width == 3 && (titles is [] || titles[^1].Select(ColumnMapping.Plain).ToArray() is ["X", "Y", "Z" or "VALUE"]);
        if (width is null || !(headings.ContainsKey("GRIDSIZE") || isBare))
            return null;
        var grid = new Grad601Grid(path, headings);
        return SurveyFile.OfOneProbe(width == 3 ? grid.Points : grid.Cells) with { HasTimes = false, SensorGapM = isBare ? null : 1 };
    }

    static Dictionary<string, string> Headings(string path) => TextLines.Of(path).Take(TextTable.MostTitleLines)
        .Select(line => line.Text.Split('=', 2)).Where(parts => parts.Length == 2)
        .DistinctBy(parts => ColumnMapping.Plain(parts[0])).ToDictionary(parts => ColumnMapping.Plain(parts[0]), parts => parts[1]);

    static double[]? Numbers(string[] words) =>
        words.Select(TextTable.Number).OfType<double>().ToArray() is { Length: > 0 } numbers && numbers.Length == words.Length
            ? numbers
            : null;

    double? Size(string key) => WalkedGrid.Size(headings.GetValueOrDefault(key, ""));

    WalkedGrid? Grid(Action<string> warn)
    {
        if (headings.GetValueOrDefault("GRIDSIZE", "").Split('x', 'X').Select(WalkedGrid.Size).ToArray() is not [{ } length, { } width])
            return null;
        var azimuth = WalkedGrid.Azimuth(headings.GetValueOrDefault("STARTINGDIRECTION", ""));
        if (azimuth is null)
            warn($"{Path.GetFileName(path)} has no Starting Direction such as West or NE, so north is assumed.");
        return new(azimuth ?? 0, length, width);
    }

    IEnumerable<double[]> Lines(Action<string> warn, int? width)
    {
        var (skipped, started) = (new Skipped(path), false);
        foreach (var (number, text) in TextLines.Of(path))
        {
            var words = TextTable.Words(text);
            if (Numbers(words) is { } numbers && numbers.Length == (width ?? numbers.Length))
            {
                started = true;
                yield return numbers;
            }
            else if (started && words.Length > 0)
            {
                // Where only their order places the readings, leaving one out would shift all the rest.
                if (width is null)
                    throw new InputException($"{path}, line {number}: this is not a number. Download the grid again.");
                skipped.Add(text, number);
            }
        }
        skipped.Report(warn);
    }

    IEnumerable<Row> Points(Action<string> warn)
    {
        var grid = Grid(warn);
        if (grid is null)
            warn($"{Path.GetFileName(path)} does not name its columns. They are taken as x, y and nT; give --columns if it is otherwise.");
        return from numbers in Lines(warn, 3)
               where numbers[2] != Dummy
               select new Row(double.NaN, grid?.At(numbers[0], numbers[1]) ?? Place.Metres(numbers[0], numbers[1]), [numbers[2]]);
    }

    IEnumerable<Row> Cells(Action<string> warn) => Grid(warn) is { } grid && Size("SAMPLING") is { } perMetre
        && Size("LINESPACING") is { } spacing
        ? grid.Rows(
            Lines(warn, null).SelectMany(numbers => numbers).Select(value => value == Dummy ? double.NaN : value), 1 / perMetre, spacing)
        : throw new InputException($"{path} has readings with no positions. Its headings must give Grid Size, Sampling and Line Spacing.");
}
