using EmiField.Processing.Inputs;
using EmiField.Processing.Inverting;
using EmiField.Processing.Reviewing;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Processing.Tiles;

namespace EmiField.Processing.Export;

/// <summary>The whole pipeline at full speed, from inputs to a folder of results.</summary>
internal static class BatchRun
{
    /// <summary>Reads all inputs into one survey.</summary>
    public static Survey Read(IReadOnlyList<SurveyInput> inputs, CancellationToken cancel)
    {
        var survey = (inputs.FirstOrDefault(input => input.RecordedSettings is not null) ?? inputs[0]).NewSurvey();
        foreach (var _ in inputs.SelectMany(input => input.Feed(survey)))
            cancel.ThrowIfCancellationRequested();
        return survey;
    }

    /// <param name="progress">Told the stage, and the share of the whole that is done.</param>
    /// <param name="formats">Written beside those that the settings name.</param>
    /// <param name="shown">Those of a live survey, whose layered models and targets are written too.</param>
    /// <returns>The number of readings, and the report's warnings.</returns>
    public static (int Readings, List<string> Warnings) Process(
        IReadOnlyList<SurveyInput> inputs,
        string folder,
        Action<string, double> progress,
        IReadOnlyList<ExportFormat> formats,
        CancellationToken cancel,
        ProcessingSettings? shown = null)
    {
        progress("Reading", 0);
        var survey = Read(inputs, cancel);
        survey.Interpret(shown?.Layering, shown?.Targets);
        if (survey.Readings == 0)
            throw new Acquisition.InputException(
                $"{inputs[0].Path} holds no readings. "
                + $"{string.Join(" ", survey.Warnings.DefaultIfEmpty("See what was recorded with emifield dump."))}");
        Directory.CreateDirectory(folder);
        progress("Correcting", 0.05);
        var state = SurveyState.Final(survey, new KernelCache());
        using var result = SurveyResult.Draw(state, folder, share => progress("Inverting", 0.25 + 0.6 * share), cancel);
        var exporter = new Exporter(result, folder, [.. formats, .. survey.Settings.Export ?? []], cancel);
        return (survey.Readings, exporter.Write(inputs, share => progress("Writing", 0.85 + 0.15 * share)));
    }
}
