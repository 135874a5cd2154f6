using System.Text.Json.Serialization;
using EmiField.Acquisition.Profiles;
using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Forward;
using MathNet.Numerics.Distributions;

namespace EmiField.Simulators.Ground;

/// <summary>Buried bodies and a ruled survey over them, as <c>docs/magnetics.md</c> describes the file. x is east and y is north.</summary>
internal sealed record MagneticModel
{
    const double East = 90;
    const double MostReadings = 2e7;

    public required double InclinationDeg { get; init; }

    public required double DeclinationDeg { get; init; }

    public required double FieldNt { get; init; }

    public required ProbeKind Sensor { get; init; }

    public required double HeightM { get; init; }

    /// <summary>Zero for a single sensor.</summary>
    public double SensorGapM { get; init; }

    /// <summary>West, south, east and north. The lines run from west to east and back.</summary>
    public required double[] AreaM { get; init; }

    public required double StepM { get; init; }

    public required double SpacingM { get; init; }

    /// <summary>The standard deviation of each reading.</summary>
    public double NoiseNt { get; init; }

    public int Seed { get; init; } = 1;

    public IReadOnlyList<ModelPrism> Prisms { get; init; } = [];

    public IReadOnlyList<ModelPole> Poles { get; init; } = [];

    /// <summary>The lines of a table that <c>process</c> reads.</summary>
    /// <exception cref="ArgumentException">A value makes no sense.</exception>
    public IEnumerable<string> Table()
    {
        var ambient = new AmbientField(InclinationDeg, DeclinationDeg, FieldNt);
        var ground = new MagneticGround(
            ambient,
            East,
            [.. Prisms.Select(prism => prism.In(ambient)), .. Poles.Select(pole => pole.Body())]);
        var fluxgate = MagneticSensor.Vertical(HeightM, SensorGapM);
        Require.That(AreaM is [_, _, _, _] && AreaM[2] >= AreaM[0] && AreaM[3] >= AreaM[1], "Give area_m as [west, south, east, north].");
        var along = Math.Floor((AreaM[2] - AreaM[0]) / Require.Positive(StepM, "step") + 1e-9) + 1;
        var lines = Math.Floor((AreaM[3] - AreaM[1]) / Require.Positive(SpacingM, "spacing") + 1e-9) + 1;
        Require.Within(along * lines, 1, MostReadings, "number of readings", "");
        var noise = new Normal(0, Require.Within(NoiseNt, 0, 1e6, "noise", "nT"), new Random(Seed));
        var isPair = Sensor == ProbeKind.TotalField && SensorGapM > 0;
        var rows =
            from line in Enumerable.Range(0, (int)lines)
            from step in Enumerable.Range(0, (int)along)
            let x = AreaM[0] + StepM * (line % 2 == 0 ? step : along - 1 - step)
            let y = AreaM[1] + SpacingM * line
            let read = Sensor == ProbeKind.Gradiometer ? fluxgate.ReadNanotesla(ground, x, y) : ground.TotalNt(x, y, HeightM)
            select $"{x:0.####},{y:0.####},{read + noise.Sample():G15}"
                + (isPair ? $",{ground.TotalNt(x, y, HeightM + SensorGapM):G15}" : "");
        return rows.Prepend(isPair ? "x,y,BOTTOM_RDG,TOP_RDG" : "x,y,nT");
    }

    /// <param name="TopM">Its centre as x, y and depth.</param>
    /// <param name="SizeM">Along x and y before it is turned, and down.</param>
    /// <param name="Remanence">In A/m, then its inclination and declination in degrees.</param>
    internal sealed record ModelPrism(
        [property: JsonRequired] double[] TopM, [property: JsonRequired] double[] SizeM,
        double SusceptibilitySi = 0, double[]? Remanence = null, double TurnDeg = 0, double DipDeg = 90)
    {
        public IMagneticBody In(AmbientField ambient)
        {
            var (top, size, own) = (Three(TopM, "top_m"), Three(SizeM, "size_m"), Three(Remanence ?? [0, 0, 0], "remanence"));
            Require.Within(top.Z, 0, 1e6, "depth of a prism's top", "m");
            var magnetisation = ambient.Induced(SusceptibilitySi, East) + Xyz.Towards(own.Y, own.Z - East) * own.X;
            return new Prism(top with { Z = -top.Z }, size, magnetisation, TurnDeg, DipDeg);
        }
    }

    /// <param name="AtM">x, y and depth.</param>
    /// <param name="Moment">Its strength, then its inclination and declination in degrees.</param>
    /// <param name="Order">0 for a pole, 1 for a dipole, 2 for a quadrupole.</param>
    /// <param name="Endless">Whether it runs north and south without end. Its inclination is then measured from the east.</param>
    internal sealed record ModelPole(
        [property: JsonRequired] double[] AtM, [property: JsonRequired] double[] Moment, int Order = 1, bool Endless = false)
    {
        public IMagneticBody Body()
        {
            var (at, moment) = (Three(AtM, "at_m"), Three(Moment, "moment"));
            var (centre, axis) = (at with { Z = -Require.Positive(at.Z, "depth of a pole") }, Xyz.Towards(moment.Y, moment.Z - East));
            return Endless ? new LineMultipole(at.X, at.Z, Order, moment.Y, moment.X)
                : Order == 1 ? new Dipole(centre, axis * moment.X)
                : new PointMultipole(centre, Order, axis, moment.X);
        }
    }

    static Xyz Three(double[] numbers, string key) =>
        numbers is [var x, var y, var z] ? new(x, y, z) : throw new ArgumentException($"Give {key} as three numbers.");
}
