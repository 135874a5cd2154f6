using EmiField.Acquisition;
using EmiField.Acquisition.Files;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Tables;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Inputs;

/// <summary>A vendor's file or a table.</summary>
internal sealed class FileInput : SurveyInput
{
    readonly SurveyFile file;
    readonly FileRig rig;

    public FileInput(string path, SettingsLayers layers) : base(path, layers)
    {
        var settings = layers.Rig();
        file = FileFormats.Open(path, settings.Columns);
        rig = new(Name, file, settings, layers);
    }

    public override IEnumerable<double> Feed(Survey survey)
    {
        if (rig.Assumed.Count > 0)
            survey.Warn(
                $"{Name} does not say how it was measured. Assumed {string.Join(" ", rig.Assumed)}; give these flags if it was otherwise.");
        if (!file.HasTimes)
            survey.Warn($"{Name} has no times, so its rows are taken to have been walked in order at a steady pace.");
        Dictionary<int, Trail> trails = [];
        foreach (var row in file.HasTimes ? RowTimes.Spread(file.Rows(survey.Warn)) : RowTimes.MadeUp(file.Rows(survey.Warn)))
        {
            var trail = trails.GetValueOrDefault(row.Track) ?? (trails[row.Track] = new());
            if (row.Place is not null && row.Time < trail.Last?.Time - TimeCells.JitterSeconds)
            {
                // Two days in one table may have the same times, which must not take each other's positions.
                trail = trails[row.Track] = new() { Part = trail.Part + 1 };
                survey.Warn($"The times of {Name} run backwards in places, as in joined files. Each part is taken as a walk of its own.");
            }
            var repeats = row.Place?.X == trail.Last?.Place.X && row.Place?.Y == trail.Last?.Place.Y
                && row.Time - trail.Last?.Time < PositionFeed.LongestRepeatSeconds;
            if (row.Place is { } place && !repeats && !double.IsNaN(row.Time))
            {
                survey.AddFix(trail.Walk, row.Time, rig.ToMap(place));
                trail.Last = (row.Time, place);
            }
            if (row.Values is { } values)
                rig.Add(PassOf(survey, trail, row), row.Time, values);
            yield return row.Time;
        }
        if (trails.Values.All(trail => trail is { Passes.Count: 0, Part: 1 }))
            throw new InputException($"{Name} has headings but no readings. Export it again.");
        if (trails.Values.First() is { Last.Place.Geographic: false } first && LookLikeDegrees(first.Walk.Fixes.Span))
            survey.Warn($"The x and y of {Name} are taken as metres, but look like degrees. If so, give --columns longitude=x,latitude=y.");
    }

    static bool LookLikeDegrees(ReadOnlySpan<Fix> fixes)
    {
        var reach = 0.0;
        foreach (var fix in fixes)
            reach = Math.Max(reach, double.Hypot(fix.Easting - fixes[0].Easting, fix.Northing - fixes[0].Northing));
        return reach is > 0 and < 0.02 && Math.Max(Math.Abs(fixes[0].Easting), Math.Abs(fixes[0].Northing)) <= 180;
    }

    Pass PassOf(Survey survey, Trail trail, Row row)
    {
        if (trail.Passes.Find(known => known.Mode == row.Mode).Pass is { } pass)
            return pass;
        var name = Name + (row.Track == 0 ? "" : $" probe {row.Track}") + (trail.Part == 1 ? "" : $" part {trail.Part}")
            + (trail.Passes.Count > 0 && row.Mode is { } mode ? $" {Json.Name(mode)}" : "");
        pass = survey.AddPass(new(name, rig.In(row.Mode), trail.Walk) { TimesAreMadeUp = !file.HasTimes, StatedField = rig.StatedField });
        trail.Passes.Add((row.Mode, pass));
        return pass;
    }

    /// <summary>What has been made of one track of the file.</summary>
    sealed class Trail
    {
        /// <summary>One more each time that the clock starts again.</summary>
        public int Part { get; init; } = 1;

        public Walk Walk { get; } = new();

        public List<(BoomMode? Mode, Pass Pass)> Passes { get; } = [];

        public (double Time, Place Place)? Last { get; set; }
    }
}
