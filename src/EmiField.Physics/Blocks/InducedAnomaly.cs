using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Forward;

namespace EmiField.Physics.Blocks;

/// <summary>What a magnetometer would read over fitted blocks, as both papers work out for Balloy. Remanence is left out.</summary>
internal static class InducedAnomaly
{
    /// <param name="field">With its declination from the grid's north.</param>
    /// <returns>The reading over a place: for a pair of sensors, the difference over their gap.</returns>
    public static Func<Point, double> NanoteslaPerMetre(IEnumerable<Block> blocks, AmbientField field, MagneticSensor sensor)
    {
        const double xIsEast = 90;
        Prism[] prisms =
        [
            .. blocks.Select(block => new Prism(
                new(block.XMetres, block.YMetres, -block.TopMetres),
                new(block.LengthMetres, block.WidthMetres, block.ThicknessMetres),
                field.Induced(block.SusceptibilityContrastSi, xIsEast),
                turnDegrees: xIsEast - block.AzimuthDegrees)),
        ];
        return at => prisms.Sum(prism => sensor.ReadNanotesla(prism, at.X, at.Y)) / sensor.GapMetres;
    }
}
