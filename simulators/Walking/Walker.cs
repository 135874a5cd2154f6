namespace EmiField.Simulators.Walking;

/// <summary>The boom's centre in the site's metres, and its angle from x towards y.</summary>
/// <param name="HeightMetres">Null at the rig's usual height.</param>
internal readonly record struct Stance(double X, double Y, double Angle, double? HeightMetres = null);

/// <summary>A walk, built leg by leg, that says where the cart is at any time.</summary>
internal sealed class Walker(double x, double y, double angle, double metresPerSecond)
{
    readonly List<double> times = [0];
    readonly List<Stance> stances = [new(x, y, angle)];

    /// <summary>The time at the end of the legs so far.</summary>
    public double Seconds => times[^1];

    /// <summary>How far lines swing to either side. The operator does not walk straight.</summary>
    public double WanderMetres { get; init; }

    public Stance At(double seconds)
    {
        var found = times.BinarySearch(Math.Clamp(seconds, 0, Seconds));
        if (found >= 0)
            return stances[found];
        var (from, to) = (stances[~found - 1], stances[~found]);
        var share = (seconds - times[~found - 1]) / (times[~found] - times[~found - 1]);
        return to with
        {
            X = double.Lerp(from.X, to.X, share),
            Y = double.Lerp(from.Y, to.Y, share),
            Angle = from.Angle + share * Math.IEEERemainder(to.Angle - from.Angle, 2 * Math.PI),
        };
    }

    public Walker Stand(double seconds, double? heightMetres = null) => Add(stances[^1] with { HeightMetres = heightMetres }, seconds);

    /// <summary>Swings round on the spot, and walks straight to a point.</summary>
    public Walker To(double toX, double toY)
    {
        var from = stances[^1];
        var (length, heading) = (double.Hypot(toX - from.X, toY - from.Y), Math.Atan2(toY - from.Y, toX - from.X));
        Add(new(from.X, from.Y, heading), 1e-3 + Math.Abs(Math.IEEERemainder(heading - from.Angle, 2 * Math.PI)) / 4);
        var (steps, phase) = (WanderMetres == 0 ? 1 : (int)Math.Ceiling(length / 0.5), Seconds);
        for (var step = 1; step <= steps; step++)
        {
            var along = length * step / steps;
            var (here, slope) = (Aside(along), (Aside(along + 0.01) - Aside(along - 0.01)) / 0.02);
            Add(
                new(
                    from.X + along * Math.Cos(heading) - here * Math.Sin(heading),
                    from.Y + along * Math.Sin(heading) + here * Math.Cos(heading),
                    heading + slope),
                length / steps / metresPerSecond);
        }
        return this;

        double Aside(double along) => WanderMetres * Math.Sin(Math.PI * along / length) * Math.Sin(phase + along / 2);
    }

    /// <summary>Lines along x, to and fro, from the present place up to a y.</summary>
    public Walker Zigzag(double otherX, double lastY, double spacingMetres)
    {
        var start = stances[^1];
        for (var line = 0; start.Y + line * spacingMetres <= lastY + 1e-9; line++)
        {
            if (line > 0)
                To(stances[^1].X, start.Y + line * spacingMetres);
            To(line % 2 == 0 ? otherX : start.X, start.Y + line * spacingMetres);
        }
        return this;
    }

    Walker Add(Stance stance, double seconds)
    {
        stances.Add(stance);
        times.Add(Seconds + seconds);
        return this;
    }
}
