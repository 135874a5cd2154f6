namespace EmiField.Processing.Drift;

/// <summary>A scatter in ppm, without the correction and with it.</summary>
internal sealed record BeforeAndAfter(double Before, double After);

/// <summary>The correction of one component of one channel, and the evidence of how well it does.</summary>
/// <param name="Method">What the smooth part was taken from, or <c>none</c>.</param>
internal sealed record DriftResult(DriftCurve Curve, string Method)
{
    public static readonly DriftResult None = new(DriftCurve.None, "none");

    /// <summary>Root mean square difference of level between adjacent lines.</summary>
    public BeforeAndAfter? NextLines { get; init; }

    /// <summary>The same for lines eight apart, which shows broad bands.</summary>
    public BeforeAndAfter? DistantLines { get; init; }

    /// <summary>Robust scatter at ties, each predicted by a fit that did not use it.</summary>
    public BeforeAndAfter? HeldOutTies { get; init; }

    /// <summary>The differences that the smooth part was fitted to.</summary>
    public IReadOnlyList<Difference> ControlPoints { get; init; } = [];
}
