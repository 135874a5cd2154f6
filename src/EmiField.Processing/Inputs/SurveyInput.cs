using EmiField.Acquisition.Recording;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Inputs;

/// <summary>A recording or a vendor's file, which <c>process</c> reads at once and <c>replay</c> at its own pace.</summary>
internal abstract class SurveyInput(string path, SettingsLayers layers)
{
    public string Path => path;

    public virtual string Name => System.IO.Path.GetFileName(System.IO.Path.TrimEndingDirectorySeparator(path));

    /// <summary>The settings that it was recorded with, if it keeps any.</summary>
    public virtual ProcessingSettings? RecordedSettings => null;

    /// <summary>The devices of a recording, once it is being fed.</summary>
    public virtual RecordingFeed? Recording => null;

    /// <exception cref="Acquisition.InputException">The path is neither.</exception>
    public static SurveyInput Open(string path, SettingsLayers layers) =>
        SessionReader.Recognises(path) ? new RecordingInput(path, layers) : new FileInput(path, layers);

    /// <summary>An empty survey, with the settings that this input is to be processed with.</summary>
    public Survey NewSurvey() => new(layers.Processing(RecordedSettings));

    /// <summary>Adds the content to a survey step by step, giving the time in seconds after each.</summary>
    public abstract IEnumerable<double> Feed(Survey survey);
}
