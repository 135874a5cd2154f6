using System.Text.RegularExpressions;
using EmiField.Acquisition;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Tables;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Inputs;

/// <summary>A DualEM table or CMD export. Neither says how the instrument was carried, so what is assumed is reported.</summary>
internal sealed partial class TableInput : SurveyInput
{
    /// <summary>A CMD repeats its last position until the next fix. One repeated for longer than this is standing still.</summary>
    const double LongestRepeatSeconds = 1.9;

    readonly SurveyTable table;
    readonly Rig rig;
    readonly List<string> assumed = [];

    public TableInput(string path, SettingsLayers layers) : base(path, layers)
    {
        table = new(path);
        var settings = layers.Rig();
        var profile = settings.Instrument is { } named ? ProfileCatalogue.Find(named) : Guess();
        if (profile.Channels.Count != table.Inputs.Count() && profile.Channels.Any(channel => channel.Scales is not null)
            || profile.Channels.Any(channel => !table.Inputs.Contains(channel.Input)))
        {
            var fitting = Fitting().Select(other => other.Name).DefaultIfEmpty("a profile of your own");
            throw new SettingsException($"{Name} has the coils {string.Join(", ", table.Inputs)}, which are not those of '{profile.Name}'. Use --instrument {string.Join(" or ", fitting)}.");
        }
        if (settings.Mode is null && profile.Channels.Any(channel => channel.Scales is not null))
        {
            settings = settings with { Mode = SaysLow().IsMatch(System.IO.Path.GetFileNameWithoutExtension(path)) ? BoomMode.Vcp : BoomMode.Hcp };
            assumed.Add($"--mode {Json.Name(settings.Mode.Value)}");
        }
        rig = new(profile, settings, CalibrationFile.Load(settings.Calibration), assumed.Add);
    }

    public override IEnumerable<double> Feed(Survey survey)
    {
        if (assumed.Count > 0)
            survey.Warn($"{Name} does not say how it was measured. Assumed {string.Join(" ", assumed)}; give these flags if it was otherwise.");
        if (!table.HasTime)
            survey.Warn($"{Name} has no times, so its rows are taken to be 1 s apart.");
        var pass = survey.AddPass(new(Name, rig, new Walk()));
        (double Time, Place Place)? last = null;
        foreach (var row in table.Rows(rig.Profile, survey.Warn))
        {
            var repeats = row.Place?.X == last?.Place.X && row.Place?.Y == last?.Place.Y && row.Time - last?.Time < LongestRepeatSeconds;
            if (row.Place is { } place && !repeats)
            {
                survey.AddFix(pass.Walk, row.Time, place);
                last = (row.Time, place);
            }
            pass.Add(row.Time, row.Values, Housekeeping.Unknown);
            yield return row.Time;
        }
    }

    /// <summary>Crews name a CMD's files for their depth range: <c>trimpLo</c>, <c>field-low</c>, <c>a_vcp</c>.</summary>
    [GeneratedRegex("(Low?|(?<![A-Za-z])(low?|LOW?)|[Vv]cp|VCP)(?![a-z])")]
    private static partial Regex SaysLow();

    /// <summary>The built-in profiles with exactly the table's coils, shortest boom first.</summary>
    IEnumerable<Profile> Fitting() => ProfileCatalogue.BuiltIn
        .Where(profile => profile.Channels.Select(channel => channel.Input).ToHashSet().SetEquals(table.Inputs))
        .OrderBy(profile => profile.Channels[^1].SeparationM);

    Profile Guess()
    {
        var profile = Fitting().FirstOrDefault() ?? throw new SettingsException(
            $"No built-in profile has the coils of {Name} ({string.Join(", ", table.Inputs)}). Name a profile file with --instrument.");
        if (profile.Driver != DriverKind.Dualem)
            assumed.Add($"--instrument {profile.Name}");
        return profile;
    }
}
