using EmiField.Physics.Blocks;
using EmiField.Physics.Magnetics;
using EmiField.Processing.Magnetics.Mapping;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Targeting;

/// <summary>What a fluxgate gradiometer would read over fitted blocks, were all their magnetisation induced.</summary>
internal sealed class Gradiometer
{
    /// <summary>The field of northern France, where both papers' sites lie.</summary>
    const double UsualInclinationDegrees = 64, UsualNanotesla = 47_000;

    readonly AmbientField field;
    readonly MagneticSensor sensor;
    readonly Func<Point, double> anomaly;

    /// <param name="review">Any pass of the survey, for its place and date.</param>
    /// <param name="heightsMetres">Of the lower and the upper sensor.</param>
    public Gradiometer(Survey survey, PassReview review, Block[] blocks, IReadOnlyList<double> heightsMetres)
    {
        var ambient = Ambient.Of(survey, review);
        field = new(
            ambient.InclinationDeg?.Value ?? UsualInclinationDegrees,
            Math.IEEERemainder((ambient.DeclinationDeg?.Value ?? 0) - ambient.YAzimuthDeg, 360),
            ambient.FieldNt?.Value ?? UsualNanotesla);
        Assumed = [.. ambient.Missing()];
        sensor = MagneticSensor.Vertical(heightsMetres[0], heightsMetres[1] - heightsMetres[0]);
        anomaly = InducedAnomaly.NanoteslaPerMetre(blocks, field, sensor);
    }

    /// <summary>The flags whose values had to be assumed.</summary>
    public IReadOnlyList<string> Assumed { get; }

    public double[] Over(AreaGrid grid) => [.. Enumerable.Range(0, grid.Cells).Select(cell => anomaly(grid.Centre(cell)))];

    public object Summary(AreaGrid grid)
    {
        var map = Over(grid);
        return new
        {
            highest_nt_m = Digits.Four(map.Max()),
            lowest_nt_m = Digits.Four(map.Min()),
            LowerM = sensor.HeightMetres,
            UpperM = Digits.Four(sensor.HeightMetres + sensor.GapMetres),
            InclinationDeg = field.InclinationDegrees,
            DeclinationDeg = Digits.Four(field.DeclinationDegrees),
            FieldNt = field.StrengthNanotesla,
            Assumed,
        };
    }
}
