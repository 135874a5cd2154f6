namespace EmiField.Physics.Magnetics.Tomography;

/// <summary>The reasons for which an anomaly gives no depth, in words for the operator.</summary>
internal static class NoDepth
{
    public const string TooFewLines = "Fewer than two lines of extrema stand above the noise.";
    public const string NoCone = "The lines of extrema do not converge; sources may overlap here.";
    public const string AboveGround = "The lines of extrema meet above the ground, as those of a spike do.";
    public const string TooDeep = "The lines of extrema meet below the greatest depth searched.";
    public const string OddDecay = "The anomaly does not fade with height as that of one source does.";
    public const string AtEdge = "The anomaly runs off the edge of the readings.";
}
