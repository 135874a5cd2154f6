using System.Text.RegularExpressions;
using EmiField.Acquisition;
using EmiField.Acquisition.Files;
using EmiField.Acquisition.Profiles;
using EmiField.Acquisition.Tables;
using EmiField.Processing.Calibrating;
using EmiField.Processing.Projection;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Processing.Inputs;

/// <summary>The rig that a file was measured with: what the user says, else what the file says, else a guess that is reported.</summary>
internal sealed partial class FileRig
{
    readonly string name;
    readonly SurveyFile file;
    readonly Rig rig;
    readonly GridTie? tie;
    readonly int[] columns;
    readonly List<string> assumed = [];

    public FileRig(string name, SurveyFile file, RigSettings settings, SettingsLayers layers)
    {
        (this.name, this.file) = (name, file);

        // One --instrument may be given for a meter's file and a magnetometer's together.
        var named = settings.Instrument is null ? null : ProfileCatalogue.Find(settings.Instrument);
        var profile = named is { IsInstrument: true } && named.IsMagnetic != file.IsMagnetic ? null : named;
        profile = file.IsMagnetic ? Magnetometer(profile) : file.NamesItsCoils ? Meter(profile) : Dualem(profile);
        if (settings.Mode is null && profile.Channels.Any(channel => channel.Scales is not null))
        {
            settings = settings with { Mode = SaysLow().IsMatch(Path.GetFileNameWithoutExtension(name)) ? BoomMode.Vcp : BoomMode.Hcp };
            assumed.Add($"--mode {Json.Name(settings.Mode.Value)}");
        }
        settings = settings with
        {
            HeightM = layers.GivesRig("height_m") ? settings.HeightM : file.HeightM ?? settings.HeightM,
            SensorGapM = layers.GivesRig("sensor_gap_m") ? settings.SensorGapM : file.SensorGapM ?? settings.SensorGapM,
            BaseStation = file.HasPositions ? settings.BaseStation : true,
        };
        rig = new(profile, settings, file.IsMagnetic ? null : CalibrationFile.Load(settings.Calibration), assumed.Add);
        tie = GridTie.Of(settings.ControlPoints);
        columns = [.. profile.Channels.Select((channel, index) => file.NamesItsCoils ? file.Inputs.ToList().IndexOf(channel.Input) : index)
            .SelectMany(coil => new[] { 2 * coil, 2 * coil + 1 })];
    }

    /// <summary>The flags that would give what had to be guessed.</summary>
    public IReadOnlyList<string> Assumed => assumed;

    /// <summary>A file's declination is from its own y axis, and does not hold once control points have turned that.</summary>
    public StatedField? StatedField => tie is null ? file.Field : null;

    /// <summary>The rig with its boom rolled as a row says.</summary>
    public Rig In(BoomMode? mode) => mode is null ? rig : new(rig.Profile, rig.Settings with { Mode = mode }, rig.Calibration, _ => { });

    public Place ToMap(Place place) => tie?.ToMap(place) ?? place;

    /// <summary>Adds a row's values to a pass, in the order of the profile.</summary>
    public void Add(Pass pass, double time, double[] values)
    {
        if (file.IsMagnetic)
        {
            pass.AddFields(time, values);
            return;
        }
        Span<float> ordered = stackalloc float[columns.Length];
        for (var index = 0; index < ordered.Length; index++)
            ordered[index] = (float)values[columns[index]];
        pass.Add(time, ordered, Housekeeping.Unknown);
    }

    /// <summary>Crews name a CMD's files for their depth range: <c>trimpLo</c>, <c>field-low</c>, <c>a_vcp</c>.</summary>
    [GeneratedRegex("(Low?|(?<![A-Za-z])(low?|LOW?)|[Vv]cp|VCP)(?![a-z])")]
    private static partial Regex SaysLow();

    Profile Meter(Profile? named)
    {
        var fitting = ProfileCatalogue.BuiltIn
            .Where(profile => profile.Channels.Select(channel => channel.Input).ToHashSet().SetEquals(file.Inputs))
            .OrderBy(profile => profile.Channels[^1].SeparationM).ToList();
        var coils = string.Join(", ", file.Inputs);
        var profile = named ?? fitting.FirstOrDefault()
            ?? throw new SettingsException(
                $"No built-in profile has the coils of {name} ({coils}). Name a profile file with --instrument.");
        var scaled = profile.Channels.Any(channel => channel.Scales is not null);
        if ((scaled && profile.Channels.Count != file.Inputs.Count)
            || profile.Channels.Any(channel => !file.Inputs.Contains(channel.Input)))
        {
            var others = string.Join(" or ", fitting.Select(other => other.Name).DefaultIfEmpty("a profile of your own"));
            throw new SettingsException(
                $"{name} has the coils {coils}, which are not those of '{profile.Name}'. Use --instrument {others}.");
        }
        if (named is null && scaled)
            assumed.Add($"--instrument {profile.Name}");
        return profile;
    }

    Profile Dualem(Profile? named)
    {
        var fitting = ProfileCatalogue.BuiltIn.Where(profile =>
            profile.Driver == DriverKind.Dualem && profile.Channels.Count == file.Inputs.Count);
        return named?.Channels.Count == file.Inputs.Count ? named : throw new SettingsException(
            $"{name} has {file.Inputs.Count / 2} arrays, and does not say which. Give --instrument "
            + $"{string.Join(" or ", fitting.Select(profile => profile.Name).DefaultIfEmpty("with a profile of your own"))}.");
    }

    /// <remarks>A file with two sensors is read as two, even if the user names only the kind of instrument.</remarks>
    Profile Magnetometer(Profile? named)
    {
        var own = file.Instrument is null ? null : ProfileCatalogue.Find(file.Instrument);
        if (named?.Probes.Count == file.Inputs.Count && (own is null || named.Probes[^1].GradientFrom == own.Probes[^1].GradientFrom))
            return named;
        if (own is null || named is { Probes.Count: 0 })
            throw new SettingsException($"{name} has {file.Inputs.Count} magnetic probes. Name a profile with as many, with --instrument.");
        if (file.Inputs.Count == 1 && file.HasPositions)
            assumed.Add($"--instrument {own.Name}");
        return own;
    }
}
