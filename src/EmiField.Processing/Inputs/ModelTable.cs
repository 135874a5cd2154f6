using EmiField.Acquisition;
using EmiField.Acquisition.Tables;
using EmiField.Physics.Layered;

namespace EmiField.Processing.Inputs;

/// <summary>A row of a table of layered models. A cell holds one value for each layer, top first, between semicolons.</summary>
internal sealed class ModelTable(string path, int line, Dictionary<string, string> cells)
{
    /// <summary>The rows of a comma-separated file, whose headings include the required ones.</summary>
    public static List<ModelTable> Read(string path, params string[] required)
    {
        var table = TextTable.Find(path, headings => required.All(name => headings.Contains(name, StringComparer.OrdinalIgnoreCase)))
            ?? throw new InputException(
                $"{path} is not a table of models. It needs the headings {string.Join(", ", required)} and conductivity_ms_m.");
        return [.. table.Rows().Select(row => new ModelTable(
            path, row.Line, table.Headings.Zip(row.Cells).DistinctBy(cell => cell.First.ToUpperInvariant())
                .ToDictionary(StringComparer.OrdinalIgnoreCase)))];
    }

    public string Text(string column) => cells.GetValueOrDefault(column, "");

    public double Number(string column, double lowest, double highest) =>
        Numbers(column, lowest, highest) is [var only] ? only : throw Wrong($"{column} must be one number");

    public Layer[] Layers()
    {
        double[] conductivities = Text("resistivity_ohm_m") == ""
            ? [.. Numbers("conductivity_ms_m", 0, 1e12).Select(value => 1e-3 * value)]
            : [.. Numbers("resistivity_ohm_m", 1e-9, 1e20).Select(value => 1 / value)];
        var (susceptibilities, thicknesses) = (Numbers("susceptibility_si", -0.99, 1e6), Numbers("thickness_m", 0, 1e6));
        var count = conductivities.Length;
        if (count == 0 || (susceptibilities.Length != count && susceptibilities.Length != 0) || thicknesses.Length != count - 1
            || (Text("layers") != "" && Number("layers", 1, 1e6) != count))
        {
            throw Wrong("give a conductivity_ms_m and a susceptibility_si for each layer, and one thickness_m fewer");
        }
        return [.. conductivities.Select((conductivity, i) =>
            new Layer(conductivity, susceptibilities.ElementAtOrDefault(i), thicknesses.ElementAtOrDefault(i)))];
    }

    public InputException Wrong(string fix) => new($"{path}, line {line}: {fix}.");

    double[] Numbers(string column, double lowest, double highest) =>
    [
        .. Text(column).Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Select(cell =>
            TextTable.Number(cell) is { } value && value >= lowest && value <= highest
                ? value
                : throw Wrong($"{column} is '{cell}'; give a number from {lowest} to {highest}")),
    ];
}
