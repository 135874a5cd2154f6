using EmiField.Acquisition.Profiles;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Inputs;

/// <summary>The settings entry of a recording: all that is needed to process it again, with no other file.</summary>
internal sealed record SessionSettings(IReadOnlyList<SessionDevice> Devices, ProcessingSettings Processing, string? Name = null);

/// <param name="Rig">For a device that only gives positions: its station set-up and control points, or null.</param>
internal sealed record SessionDevice(string Name, Profile Profile, string Port, RigSettings? Rig = null, Calibration? Calibration = null);

/// <summary>An event entry of a recording.</summary>
/// <param name="Kind">One of the constants here.</param>
internal sealed record SessionEvent(string Kind, string? Device = null, string? Detail = null)
{
    public const string Connected = "connected";
    public const string Disconnected = "disconnected";

    /// <summary>The survey was ended on purpose.</summary>
    public const string Closed = "closed";
}
