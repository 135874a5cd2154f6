using EmiField.Daemon.Stations;
using EmiField.Processing.Inputs;
using EmiField.Processing.Live;
using EmiField.Processing.Surveys;

namespace EmiField.Daemon.Publishing;

internal static class StatusMessage
{
    public static object Of(StationView view, IEnumerable<JobView> jobs, IReadOnlyList<Alarm> alarms)
    {
        var actions = view.Feed?.Actions ?? ActionLog.Empty;
        return new
        {
            view.State,
            Run = view.Live?.Run ?? 0,
            Survey = view.Live is not { } live
                ? null
                : new
                {
                    Name = view.Name ?? Path.GetFileName(view.Folder),
                    view.Folder,
                    live.Survey.Readings,
                    view.RecordedBytes,
                    Crs = live.Survey.Crs?.Name,
                },
            Devices = view.Replay is null
                ? view.Links.Select(link => Device(view, link))
                : view.Feed?.Devices.Select(device => Device(view, device)) ?? [],
            Fix = view.Feed?.LastPosition is not var (fix, arrival) || view.State == StationState.Finished
                ? null
                : new
                {
                    fix.Quality,
                    AgeS = view.SecondsSince(arrival),
                    fix.Satellites,
                    fix.Hdop,
                    fix.Latitude,
                    fix.Longitude,
                },
            Position = Progress.Of(view.Live?.State) is not { } here
                ? null
                : new
                {
                    Easting = Math.Round(here.Pose.Easting, 3),
                    Northing = Math.Round(here.Pose.Northing, 3),
                    HeadingDeg = here.Pose.HeadingDegrees,
                    speed_m_s = Math.Round(here.MetresPerSecond, 2),
                    here.Pose.Line,
                },
            Activity = actions.Current is not { Action.Kind: not ActionKind.Pause } activity
                ? null
                : new
                {
                    Type = activity.Action.Kind,
                    activity.Action.HeightM,
                    Seconds = Math.Max(0, Math.Round(view.Feed!.SurveyNow - activity.From, 1)),
                },
            HeightsM = actions.Of(ActionKind.Height)
                .Where(timed => timed.Time > actions.LastCalibrated)
                .Select(timed => timed.Action.HeightM),
            Disk = view.FreeBytes is null ? null : new { view.FreeBytes },
            view.Replay,
            Processing = new { WaitingTiles = view.Live?.Waiting ?? 0, Settled = view.Live?.Settled ?? false },
            Jobs = jobs,
            Alarms = alarms,
        };
    }

    static DeviceStatus Device(StationView view, LinkView link)
    {
        var feed = view.IsCatchingUp ? null : view.Feed?.Devices.Find(device => device.Name == link.Device.Name);
        var known = feed is null
            ? new(link.Device.Name, link.Device.Profile.Name) { AgeS = Age(view, link.LastBytes?.Time) }
            : Device(view, feed);
        return known with
        {
            Port = link.Device.Port,
            Rig = link.Device.Rig,
            Connected = link.State?.Connected ?? false,
            Problem = link.State?.Problem,
        };
    }

    static DeviceStatus Device(StationView view, DeviceFeed device) => new(device.Name, device.Profile.Name)
    {
        Rig = device.Pass?.Rig.Settings,
        AgeS = Age(view, device.LastUsefulArrival),
        GoodFrames = device.GoodFrames,
        DamagedFrames = device.DamagedFrames,
        LastDamaged = device.LastDamaged,
        SupplyV = device.Housekeeping?.SupplyV,
        TemperatureC = device.Housekeeping?.TemperatureC,
        PitchDeg = device.Housekeeping?.PitchDeg,
        RollDeg = device.Housekeeping?.RollDeg,
        Calibrated = device.Pass?.Calibration?.Date,
    };

    static double? Age(StationView view, long? time) => time is { } then ? view.SecondsSince(then) : null;

    sealed record DeviceStatus(string Name, string Profile)
    {
        public string? Port { get; init; }

        public Processing.Settings.RigSettings? Rig { get; init; }

        public bool Connected { get; init; } = true;

        public string? Problem { get; init; }

        public double? AgeS { get; init; }

        public long GoodFrames { get; init; }

        public long DamagedFrames { get; init; }

        public string? LastDamaged { get; init; }

        public float? SupplyV { get; init; }

        public float? TemperatureC { get; init; }

        public float? PitchDeg { get; init; }

        public float? RollDeg { get; init; }

        public DateTime? Calibrated { get; init; }
    }
}
