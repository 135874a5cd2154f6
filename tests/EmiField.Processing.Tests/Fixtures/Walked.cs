using System.Text;
using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Inputs;
using EmiField.Processing.Locating;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;

namespace EmiField.Processing.Tests.Fixtures;

/// <summary>A scenario's bytes, decoded into a survey as a recording of them would be.</summary>
internal sealed class Walked
{
    readonly Scenario scenario;

    public Walked(Scenario scenario, ProcessingSettings? settings = null, params (double Seconds, OperatorAction Action)[] actions)
    {
        (this.scenario, Survey) = (scenario, new(settings ?? new()));
        var (devices, feed) = (scenario.Devices(), new RecordingFeed(Survey, SettingsLayers.None));
        var rig = new RigSettings { HeightM = scenario.HeightMetres };
        feed.Configure(
            new(
                [
                    .. devices.Select(device => new SessionDevice(
                        device.Profile,
                        ProfileCatalogue.Find(device.Profile),
                        "",
                        RigOf(device.Profile))),
                ],
                Survey.Settings));
        var sent = scenario.Transmissions(devices)
            .Select(sent => At(sent.Seconds, Entry.DevicePrefix + devices[sent.Device].Profile, Encoding.ASCII.GetBytes(sent.Text)));
        var done = actions.Select(timed => At(timed.Seconds, Entry.ActionTopic, Json.Bytes(timed.Action)));
        foreach (var entry in sent.Concat(done).OrderBy(entry => entry.Time))
            feed.Accept(entry);
        feed.End();

        RigSettings? RigOf(string profile) => profile == "nmea" ? null : rig;

        Entry At(double seconds, string topic, byte[] data) => new(topic, (long)((scenario.StartUtcSeconds + seconds) * 1e9), 0, data);
    }

    public Survey Survey { get; }

    /// <summary>To and fro along x from the origin, at a metre a second.</summary>
    public static Walker Zigzag(double length, double width, double spacing = 0.5) => new Walker(0, 0, 0, 1).Zigzag(length, width, spacing);

    /// <summary>The same after a line across all the others, at an x.</summary>
    public static Walker Crossed(double x, double length, double width) =>
        new Walker(x, width + 1, -Math.PI / 2, 1).To(x, -1).To(0, -1).To(0, 0).Zigzag(length, width, 0.5);

    public PassReview Review() => PassReview.Of(Survey.Passes[0], Survey.Settings, null, ended: true);

    /// <summary>Where a point of the site lies on the map.</summary>
    public Point Place(double x, double y)
    {
        var (latitude, longitude) = scenario.Site.Degrees(x, y);
        var (easting, northing) = Survey.Crs!.Project(longitude, latitude);
        return new(easting, northing);
    }
}
