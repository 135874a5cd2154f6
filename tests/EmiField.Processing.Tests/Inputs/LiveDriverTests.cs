using EmiField.Acquisition.Profiles;
using EmiField.Processing.Inputs;
using EmiField.Processing.Locating;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Instruments;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;

namespace EmiField.Processing.Tests.Inputs;

/// <summary>Each live driver, from its simulator through a pseudo-terminal to a located reading.</summary>
public sealed class LiveDriverTests
{
    const double Seconds = 4;

    /// <summary>A frame is stamped when its first byte has come, up to a step of the bench after it was measured.</summary>
    const double ToleranceMetres = 0.08;

    /// <summary>East at 1 m/s from the origin, so that a reading's easting is its time.</summary>
    static readonly Scenario Walk = new(new VirtualGround(30, 3e-4, []), new Walker(0, 0, 0, 1).To(20, 0))
    {
        Site = new(45.63, 3.18, 90),
        MeterHertz = 5,
        ReceiverHertz = 5,
    };

    static readonly ProcessingSettings Local = new() { Crs = "local" };

    public static TheoryData<string> Meters => Live(profile => profile.Channels.Count > 0);

    public static TheoryData<string> Magnetometers => Live(profile => profile.IsMagnetic);

    public static TheoryData<string> TotalStations => Live(profile => profile is { IsInstrument: false, Driver: not DriverKind.Nmea });

    [Theory]
    [MemberData(nameof(Meters))]
    public async Task An_induction_meter_gives_the_grounds_response_where_the_receiver_was(string profile)
    {
        var pass = Assert.Single((await Bench.RunAsync(Seconds, Local, [Part(profile), Part("nmea")])).Passes);
        AssertAlongTheWalk(pass, 0, 0);
        Assert.All(pass.Rig.Channels, channel => Assert.Equal(
            1, Enumerable.Range(0, pass.Count).Average(reading => pass.QuadraturePpm(reading, channel))
                / Walk.Ground.ResponsePpm(channel.Pair, 0, 0, 0).Imaginary, 0.01));
    }

    [Theory]
    [MemberData(nameof(Magnetometers))]
    public async Task A_magnetometer_gives_the_field_at_each_of_its_probes(string profile)
    {
        var pass = Assert.Single((await Bench.RunAsync(Seconds, Local, [Part(profile), Part("nmea")])).MagneticPasses);
        AssertAlongTheWalk(pass, 0, 0);
        AssertFields(pass);
    }

    [Theory]
    [MemberData(nameof(TotalStations))]
    public async Task A_total_station_places_the_readings_on_its_grid(string profile)
    {
        var survey = await Bench.RunAsync(
            Seconds,
            Local,
            [Part("dualem-1s"), Part(profile, new() { TotalStation = VirtualTotalStation.Setup })]);
        AssertAlongTheWalk(survey.Passes[0], 1000, 2000, first: 5, last: 17);
        Assert.Equal(100, survey.Passes[0].Walk.Fixes[1].ElevationMetres, 0.01);
    }

    [Fact]
    public async Task A_DualEMs_own_receiver_serves_when_there_is_no_other()
    {
        var (device, simulator) = Part("dualem-21s");
        var survey = await Bench.RunAsync(Seconds, Local, [(device, simulator.Carrying(VirtualDevice.Gnss(Walk)))]);
        AssertAlongTheWalk(survey.Passes[0], 0, 0, last: 15);
    }

    [Fact]
    public async Task A_CMD_is_placed_by_the_positions_in_its_own_rows() =>
        AssertAlongTheWalk((await Bench.RunAsync(Seconds, Local, [Part("cmd-mini")])).Passes[0], 0, 0);

    [Fact]
    public async Task Instruments_on_one_cart_each_have_their_own_offset()
    {
        var survey = await Bench.RunAsync(Seconds, Local,
        [
            Part("dualem-21s", new() { AntennaForwardM = 2 }),
            Part("gradiometer", new() { AntennaForwardM = -1, AntennaRightM = 0.5 }),
            Part("nmea"),
        ]);
        AssertAlongTheWalk(survey.Passes[0], -2, 0);
        AssertAlongTheWalk(survey.MagneticPasses[0], 1, 0.5);
    }

    [Fact]
    public async Task Two_magnetometers_make_a_pair_and_a_third_a_base_station()
    {
        var (upper, still) = (Part("g-882", new() { Above = "g-882", SensorGapM = 0.8 }), Part("gsm-19", new() { BaseStation = true }));
        var raised = VirtualMagnetometer.Carried(Walk with { HeightMetres = 1 }, upper.Device.Profile, Field);
        var survey = await Bench.RunAsync(
            Seconds,
            Local,
            [Part("g-882"), (upper.Device with { Name = "top" }, raised), still, Part("nmea")]);
        var (pair, station) = (survey.MagneticPasses[0], survey.MagneticPasses[1]);
        Assert.Equal([0.2, 1], pair.Rig.Probes.Select(probe => probe.HeightMetres));
        AssertAlongTheWalk(pair, 0, 0);
        AssertFields(pair);
        Assert.Equal((true, 20, 0), (station.Rig.IsBaseStation, station.Count, station.Walk.Fixes.Count));
    }

    [Fact]
    public async Task Readings_taken_while_the_lock_is_lost_are_kept_and_have_no_position()
    {
        var survey = await Bench.RunAsync(9, Local, [Part("gradiometer"), Part("leica-gsi")], "leica-gsi:no-fix@2+5");
        var poses = Bench.Located(survey.MagneticPasses[0]);
        Assert.All(poses[12..33], pose => Assert.Equal(ReadingFlags.NoPosition, pose.Flags));
        Assert.All([.. poses[1..9], .. poses[36..]], pose => Assert.True(pose.IsPlaced));
    }

    [Fact]
    public async Task Control_points_and_a_backsight_put_a_total_stations_shots_on_the_map()
    {
        // The station is given a grid of its own, turned by a right angle. The control points turn it back.
        RigSettings rig = new()
        {
            TotalStation = new() { Backsight = [50, 0], BacksightDirectionDeg = 0 },
            ControlPoints = [new() { Local = [0, 0], Map = [699_994, 6_499_992] }, new() { Local = [50, 0], Map = [699_994, 6_500_042] }],
        };
        var survey = await Bench.RunAsync(Seconds, new() { Crs = "EPSG:2154" }, [Part("dualem-1s"), Part("geodimeter", rig)]);
        AssertAlongTheWalk(survey.Passes[0], 700_000, 6_500_000);
    }

    static TheoryData<string> Live(Func<Profile, bool> filter) =>
        [.. ProfileCatalogue.BuiltIn.Where(profile => profile.Driver != DriverKind.None).Where(filter).Select(profile => profile.Name)];

    static double Field(double x, double y, double height) => 48_000 + (5 * x + 20 * y + 40) / (1 + height);

    static (SessionDevice Device, VirtualDevice Simulator) Part(string name, RigSettings? rig = null)
    {
        var profile = ProfileCatalogue.Find(name);
        return (new(name, profile, "", (rig ?? new()) with { HeightM = Walk.HeightMetres }), VirtualDevice.Of(profile, Walk, Field));
    }

    static void AssertAlongTheWalk(Pass pass, double easting, double northing, int first = 1, int last = 19)
    {
        Assert.Equal(20, pass.Count);
        foreach (var (index, pose) in Bench.Located(pass).Index().Take(first..last))
        {
            Assert.Equal(easting + index / Walk.MeterHertz, pose.Easting, ToleranceMetres);
            Assert.Equal(northing, pose.Northing, ToleranceMetres);
        }
    }

    static void AssertFields(Pass pass) => Assert.All(pass.Rig.Probes, probe => Assert.All(Enumerable.Range(1, 18), reading =>
    {
        var (x, y) = (reading / Walk.MeterHertz, -probe.RightMetres);
        var upper = probe.Kind == ProbeKind.Gradiometer ? Field(x, y, probe.HeightMetres + probe.GapMetres) : 0;
        Assert.Equal(Field(x, y, probe.HeightMetres) - upper, pass.FieldNt(reading, probe), 0.5);
    }));
}
