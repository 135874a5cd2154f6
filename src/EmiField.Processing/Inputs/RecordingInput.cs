using EmiField.Acquisition;
using EmiField.Acquisition.Links;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Inputs;

/// <summary>A session folder or one of its segments.</summary>
internal sealed class RecordingInput : SurveyInput
{
    readonly SessionReader reader;
    readonly SessionSettings first;
    readonly SettingsLayers layers;
    RecordingFeed? feed;

    public RecordingInput(string path, SettingsLayers layers) : base(path, layers)
    {
        this.layers = layers;
        reader = new(path);
        first = reader.Entries().FirstOrDefault(entry => entry.Topic == Entry.SettingsTopic) is { } settings
            ? RecordingFeed.Read<SessionSettings>(settings)
            : throw new InputException(
                $"{path} has no readable settings, so its bytes cannot be decoded. Get them out with emifield dump.");
        RecordedDevices.RequireNamed(first.Devices, layers);
    }

    public override string Name => first.Name ?? base.Name;

    public override ProcessingSettings RecordedSettings => first.Processing;

    public override RecordingFeed? Recording => feed;

    public override IEnumerable<double> Feed(Survey survey)
    {
        // Settings are repeated through a recording, so the first intact copy also serves for what comes before it.
        feed = new(survey, layers);
        feed.Configure(first);
        foreach (var entry in reader.Entries())
        {
            feed.Accept(entry);
            yield return entry.Time * 1e-9;
        }
        feed.End();
        foreach (var mismatch in feed.Devices.Select(device => device.Mismatch).OfType<string>())
            survey.Warn($"{mismatch} Name the right one with --instrument.");
        foreach (var device in feed.Devices.Where(device => device.Undecoded is not null))
        {
            survey.Warn($"Profile '{device.Profile.Name}' reads nothing that {device.Name} sent, such as "
                + $"'{device.LastDamaged ?? PortProbe.SampleOf(device.Undecoded!)}'. Correct it, "
                + $"and give it with --device {device.Name}=FILE.");
        }
        if (reader.Damage.Count > 0)
            survey.Warn($"{Path}: skipped {reader.Damage.Sum(damage => damage.Bytes)} damaged bytes, in {reader.Damage.Count} places.");
    }
}
