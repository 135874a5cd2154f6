using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Tables;

namespace EmiField.Acquisition.Files;

/// <summary>A position, a reading, or both.</summary>
/// <param name="Time">Seconds since midnight of the first day; NaN if it is not known.</param>
/// <param name="Values">For each of the file's inputs mS/m and ppt, or nT; NaN where missing. Null for a position alone.</param>
internal sealed record Row(double Time, Place? Place, double[]? Values)
{
    /// <summary>Tells apart the probes of a file that gives each its own positions.</summary>
    public int Track { get; init; }

    /// <summary>Changes where the file says that a new line begins.</summary>
    public string? Line { get; init; }

    /// <summary>How the boom was rolled, if the file says.</summary>
    public BoomMode? Mode { get; init; }
}

/// <summary>The Earth's field as a file states it.</summary>
/// <param name="DeclinationDeg">Clockwise from the y axis of the file's coordinates, which need not point north.</param>
internal sealed record StatedField(double FieldNt, double InclinationDeg, double DeclinationDeg);

/// <summary>A vendor's file that has been recognised: what it says of itself, and how to read its rows.</summary>
/// <param name="Inputs">The coil pairs, as profiles name them, or the probes with the lowest first.</param>
/// <param name="Rows">Reads the file from its start, and is told of what had to be skipped or assumed.</param>
internal sealed record SurveyFile(IReadOnlyList<string> Inputs, Func<Action<string>, IEnumerable<Row>> Rows)
{
    /// <summary>The inputs of two total-field sensors, one above the other.</summary>
    public static readonly string[] Pair = ["lower", "upper"];

    public bool IsMagnetic { get; init; }

    /// <summary>False if the file has its coil pairs in the order of a profile's channels, but does not say which they are.</summary>
    public bool NamesItsCoils { get; init; } = true;

    /// <summary>The built-in profile that the content points to.</summary>
    public string? Instrument { get; init; }

    public bool HasTimes { get; init; } = true;

    /// <summary>False for a base station's file.</summary>
    public bool HasPositions { get; init; } = true;

    /// <summary>Of the lowest sensor.</summary>
    public double? HeightM { get; init; }

    public double? SensorGapM { get; init; }

    public StatedField? Field { get; init; }

    /// <summary>The file of a magnetometer with one probe, whose kind shows in the size of its readings.</summary>
    public static SurveyFile OfOneProbe(Func<Action<string>, IEnumerable<Row>> rows) => new(["nt"], rows)
    {
        IsMagnetic = true,
        Instrument = Median(rows(_ => { }).Select(row => row.Values?[0] ?? double.NaN)) > ProfileProbe.WeakestFieldNt
            ? "magnetometer"
            : "gradiometer",
    };

    public static SurveyFile OfPair(Func<Action<string>, IEnumerable<Row>> rows) =>
        new(Pair, rows) { IsMagnetic = true, Instrument = "magnetometer-pair" };

    /// <summary>The file of a DualEM with so many arrays, each of two coil pairs.</summary>
    public static SurveyFile OfUnnamedArrays(int arrays, Func<Action<string>, IEnumerable<Row>> rows) =>
        new([.. Enumerable.Range(1, 2 * arrays).Select(coil => $"{coil}")], rows) { NamesItsCoils = false };

    /// <summary>Of the first finite values; null if there are none.</summary>
    public static double? Median(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Take(2001).Order().ToArray() is { Length: > 0 } sorted ? sorted[sorted.Length / 2] : null;
}
