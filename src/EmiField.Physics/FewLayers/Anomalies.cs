using EmiField.Physics.Fourier;
using EmiField.Physics.Layered;
using EmiField.Physics.Sounding;

namespace EmiField.Physics.FewLayers;

/// <summary>Maps less the reference profile's response, padded for the transform and laid end to end.</summary>
internal sealed class Anomalies
{
    readonly MapWindow window;
    readonly int width;
    readonly int cells;
    readonly double[] noises;

    public Anomalies((MapChannel Channel, float[] Map)[] maps, MapWindow window, RealFft2D fft, Layer[] reference)
    {
        (this.window, width, cells) = (window, fft.Width, fft.Width * fft.Height);
        noises = [.. maps.Select(map => map.Channel.Noise)];
        (Maps, Freedom) = (new float[maps.Length * cells], new float[maps.Length * cells]);
        Array.Fill(Maps, float.NaN);
        foreach (var (index, (channel, map)) in maps.Index())
        {
            var level = InPhaseParts.Magnetisation(channel.Pair, reference);
            for (var cell = 0; cell < map.Length; cell++)
                Maps[Padded(index, cell)] = (float)(map[cell] - level);
            for (var i = index * cells; i < (index + 1) * cells; i++)
                Freedom[i] = float.IsFinite(Maps[i]) ? 0 : (float)(channel.Noise * channel.Noise);
            GapBridge.Fill(Maps.AsSpan(index * cells, cells), width);
        }
        Size = Misfit(new float[Maps.Length]);
    }

    /// <summary>The padding and the gaps hold guesses, which <see cref="SpectralSystem.Complete"/> improves.</summary>
    public float[] Maps { get; }

    /// <summary>Zero in a cell with a reading; in an empty one, the variance of its channel's noise.</summary>
    public float[] Freedom { get; }

    /// <summary>The RMS of the anomalies over their noise.</summary>
    public double Size { get; }

    /// <summary>Where a cell of the window lies in a stack of padded maps.</summary>
    public int Padded(int map, int cell) => map * cells + cell / window.Columns * width + cell % window.Columns;

    public bool HasReading(int cell)
    {
        var map = 0;
        while (map < noises.Length && Freedom[Padded(map, cell)] > 0)
            map++;
        return map < noises.Length;
    }

    /// <summary>The RMS of the readings' residuals over their noise.</summary>
    public double Misfit(float[] modelled)
    {
        double sum = 0, count = 0;
        for (var i = 0; i < Maps.Length; i++)
        {
            if (Freedom[i] == 0 && (Maps[i] - modelled[i]) / noises[i / cells] is var residual)
                (sum, count) = (sum + residual * residual, count + 1);
        }
        return Math.Sqrt(sum / count);
    }
}
