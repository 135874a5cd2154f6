namespace EmiField.Acquisition.Profiles;

internal enum ProbeKind
{
    /// <summary>A tube that reports the vertical component at its lower sensor minus that at its upper one.</summary>
    Gradiometer,

    /// <summary>One sensor that reports the strength of the field.</summary>
    TotalField,
}

/// <summary>
/// A magnetic probe of a profile. Its offsets are from the rig's reference point, which is at the height of the lowest sensor.
/// </summary>
internal sealed record ProfileProbe
{
    /// <summary>The Earth's field is nowhere weaker, and no gradiometer's usual reading is as strong.</summary>
    public const double WeakestFieldNt = 15_000;

    /// <summary>What the profile's line format and the results call it.</summary>
    public required string Input { get; init; }

    public required ProbeKind Kind { get; init; }

    public double RightM { get; init; }

    public double ForwardM { get; init; }

    public double UpM { get; init; }

    /// <summary>The distance between the two sensors of a gradiometer's tube.</summary>
    public double? GapM { get; init; }

    /// <summary>Names a lower probe. The device then reports, for this one, by how many nT/m the field falls from there to here.</summary>
    public string? GradientFrom { get; init; }
}
