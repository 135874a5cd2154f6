using System.Collections.Immutable;
using EmiField.Acquisition;
using EmiField.Acquisition.Tables;
using EmiField.Processing.Layering;
using EmiField.Processing.Projection;
using EmiField.Processing.Settings;
using EmiField.Processing.Targeting;

namespace EmiField.Processing.Surveys;

/// <summary>All that has been read, uncorrected. One thread feeds it; any may read it.</summary>
internal sealed class Survey(ProcessingSettings settings)
{
    const string OnePlaneAtATime =
        "Positions in degrees and in local metres cannot be mixed. Name the table's coordinate system with --crs.";

    readonly Dictionary<int, CoordinateSystem> zones = [];
    bool hasLocalMetres;

    public ProcessingSettings Settings { get; private set; } = settings;

    /// <summary>Null until the settings or the first position decide it.</summary>
    public CoordinateSystem? Crs { get; private set; } = settings.Crs is null ? null : CoordinateSystem.Parse(settings.Crs);

    /// <summary>Those of induction meters.</summary>
    public ImmutableList<Pass> Passes { get; private set; } = [];

    /// <summary>Those of magnetometers, base stations included.</summary>
    public ImmutableList<Pass> MagneticPasses { get; private set; } = [];

    /// <summary>Those that are carried over the ground, in the order in which they began.</summary>
    public ImmutableList<Pass> CarriedPasses { get; private set; } = [];

    /// <summary>The first position that came in degrees.</summary>
    public (double Longitude, double Latitude)? FirstDegrees { get; private set; }

    /// <summary>What was assumed or skipped while reading.</summary>
    public ImmutableList<string> Warnings { get; private set; } = [];

    public int Readings => Passes.Concat(MagneticPasses).Sum(pass => pass.Count);

    public Pass AddPass(Pass pass)
    {
        if (pass.Rig.Profile.IsMagnetic)
            MagneticPasses = MagneticPasses.Add(pass);
        else
            Passes = Passes.Add(pass);
        if (!pass.Rig.IsBaseStation)
            CarriedPasses = CarriedPasses.Add(pass);
        if (pass.Rig.Profile.Caveat is { } caveat)
            Warn(caveat);
        if (pass.Rig is { Settings.Mode: Acquisition.Profiles.BoomMode.Vcp, Profile.VcpCaveat: { } rolled })
            Warn(rolled);
        return pass;
    }

    public void AddFix(Walk walk, double time, Place place)
    {
        Crs ??= place.Geographic ? CoordinateSystem.UtmAt(place.X, place.Y) : place.Epsg is { } own ? Zone(own) : CoordinateSystem.Local;
        hasLocalMetres |= place is { Geographic: false, Epsg: null } && Settings.Crs is null;
        if (hasLocalMetres && (place.Geographic || place.Epsg is not null || !Crs.IsLocal))
            throw new SettingsException(OnePlaneAtATime);

        // A file that gives only its zone's number is in whichever hemisphere the user names.
        if (place.Epsg is { } stated && !Crs.IsLocal && NationalGrids.UtmZone(stated) != NationalGrids.UtmZone(Crs.Epsg))
        {
            var (longitude, latitude) = Zone(stated).Unproject(place.X, place.Y);
            place = place with { Geographic = true, X = longitude, Y = latitude };
        }
        var (easting, northing) = place.Geographic ? Crs.Project(place.X, place.Y) : (place.X, place.Y);
        FirstDegrees ??= place.Geographic ? (place.X, place.Y) : null;
        if (place.Geographic && walk.Fixes.Count == 0 && Crs.ShiftWarning is { } shifted)
            Warn(shifted);
        if (Math.Abs(easting) < 1e8 && Math.Abs(northing) < 1e8)
            walk.Fixes.Add(new(time, easting, northing, (float)place.ElevationMetres, place.Quality, (float)place.Hdop));
    }

    /// <summary>Takes the operator's choice of layered models, or of targets. Null keeps what there is.</summary>
    public void Interpret(LayeringSettings? layering, IReadOnlyList<TargetSettings>? targets) =>
        Settings = Settings with { Layering = layering ?? Settings.Layering, Targets = targets ?? Settings.Targets };

    public void Warn(string warning)
    {
        if (!Warnings.Contains(warning))
            Warnings = Warnings.Add(warning);
    }

    CoordinateSystem Zone(int epsg) => zones.GetValueOrDefault(epsg) ?? (zones[epsg] = CoordinateSystem.Parse($"EPSG:{epsg}"));
}
