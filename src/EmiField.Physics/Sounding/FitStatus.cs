namespace EmiField.Physics.Sounding;

/// <summary>How a fit ended, from best to worst.</summary>
internal enum FitStatus
{
    Converged,

    /// <summary>There are more unknowns than the channels resolve. The values fit the readings, but so do others.</summary>
    Unresolved,

    /// <summary>The search ran out of steps. The values are the last ones tried.</summary>
    NotConverged,

    /// <summary>Nothing was fitted.</summary>
    TooFewReadings,
}
