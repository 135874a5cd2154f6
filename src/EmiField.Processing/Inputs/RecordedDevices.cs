using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Settings;

namespace EmiField.Processing.Inputs;

/// <summary>Lays what the user gives now over the devices of a recording, so that a wrong profile or rig can be corrected.</summary>
internal static class RecordedDevices
{
    public static SessionDevice[] Corrected(IReadOnlyList<SessionDevice> devices, SettingsLayers layers)
    {
        var given = (layers with { Standing = [] }).Rig();
        var byName = given.Profiles ?? new Dictionary<string, string>();
        var instrument = given.Instrument is { } named ? ProfileCatalogue.Find(named) : null;
        var alike = devices.Where(device => device.Profile.IsInstrument && device.Profile.IsMagnetic == instrument?.IsMagnetic)
            .Where(device => !byName.ContainsKey(device.Name)).ToList();
        if (alike.DistinctBy(device => device.Profile.Name).Count() > 1)
        {
            throw new SettingsException(
                $"--instrument could mean {string.Join(" or ", alike.Select(device => device.Name))}. Give --device NAME=PROFILE instead.");
        }
        return [.. devices.Select(device =>
        {
            var profile = byName.TryGetValue(device.Name, out var own) ? ProfileCatalogue.Find(own)
                : alike.Contains(device) ? instrument!
                : device.Profile;
            var rig = layers.Rig(device.Rig ?? new()) with { Profiles = null };
            var calibration = profile.Channels.Count == 0 ? null
                : layers.GivesRig("calibration") ? CalibrationFile.Load(rig.Calibration)
                : device.Calibration;
            return device with { Profile = profile, Rig = rig, Calibration = calibration };
        })];
    }

    /// <summary>Refuses a correction that is for no device, rather than ignore it.</summary>
    public static void RequireNamed(IReadOnlyList<SessionDevice> devices, SettingsLayers layers)
    {
        string[] names = [.. devices.Select(device => device.Name)];
        if ((layers with { Standing = [] }).Rig().Profiles?.Keys.Except(names).FirstOrDefault() is { } stranger)
            throw new SettingsException($"The recording has no device '{stranger}'. Give --device with {string.Join(" or ", names)}.");
    }
}
