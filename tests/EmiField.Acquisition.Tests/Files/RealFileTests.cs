using EmiField.Acquisition.Files;

namespace EmiField.Acquisition.Tests.Files;

/// <summary>The real surveys and logger files of the reference data, against their descriptions there.</summary>
public sealed class RealFileTests
{
    [Theory]
    [InlineData("surveys/dualem-proefhoeve/proefhoeve_21HS_raw.csv", 27_374, "HCPH PRPH HCP1 PRP1 HCP2 PRP2",
        "40376.03 107776.293 183252.4176 86.2 1.03 43.8 0.96 135.2 1.14 87.1 0.27 143 2.01 130.6 -3.36")]
    [InlineData("surveys/dualem-middelkerke/middelkerke_421S_raw.csv", 30_154, "HCP1 PRP1 HCP2 PRP2 HCP4 PRP4",
        "45474.8 41563.15402 204149.1651 148.5 2.01 46.2 0.04 199.1 7.52 102.8 0.66 215 37.68 194.5 7.34")]
    [InlineData("surveys/cmd-h2/eca-map-hi.DAT", 8187, "1 2 3 4 5 6",
        "34198.83 3.770162 50.986402 10.93 2.77 13.11 3.14 8.79 3.14 20.28 2.88 30.58 4.94 43.22 8.03")]
    [InlineData("surveys/cmd-trimpley/trimpHi.dat", 1872, "1 2 3", "35506.89 -2.344555 52.407686 4.9 2.34 7.52 2.83 11.17 5.39")]
    [InlineData("surveys/cmd-trimpley/trimpLo.dat", 1816, "1 2 3", "37826.15 -2.344555 52.407692 3.46 2.18 5.39 2.28 7.11 4.29")]
    [InlineData("surveys/cmd-covercrop/coverCropHi.dat", 30, "1 2 3", "NaN 0 0 36.98 1.88 35.69 1.86 38.29 2.17")]
    [InlineData("surveys/cmd-covercrop/coverCropLo.dat", 30, "1 2 3", "NaN 0 0 39.76 1.92 36.49 1.89 39.1 2.2")]
    [InlineData("surveys/cmd-static/examplefile.txt", 4000, "1 2 3", "0.3 0 0 28.1 1.83 33.81 1.26 24.62 2.1")]
    [InlineData("surveys/mag-geophpy/Mag_ex1.dat", 12_450, "lower upper", "NaN 58 49.887 45463.551 45459.079")]
    public void A_table_is_read_whole(string path, int readings, string inputs, string first)
    {
        var read = Read.Of(Outside.Data(path));
        Assert.Equal((readings, inputs), (read.Readings.Count, string.Join(" ", read.File.Inputs)));
        Assert.Equal(first, (read with { Rows = read.Rows[..1] }).Summary()[0]);
        Assert.Empty(read.Warnings);
        Assert.DoesNotContain(read.Rows, row => row.Place is null || row.Values!.Any(double.IsNaN));
    }

    [Fact]
    public void The_gradient_column_gives_the_distance_between_two_sensors() =>
        Assert.Equal(0.65, FileFormats.Open(Outside.Data("surveys/mag-geophpy/Mag_ex1.dat")).SensorGapM);

    [Fact]
    public void A_G858_dump_is_put_in_order_and_takes_its_heights_from_the_file_beside_it()
    {
        var read = Read.Of(Outside.Data("surveys/mag-zolizard/Block1.stn"));
        Assert.Equal(18_265, read.Readings.Count);
        Assert.Equal((0.4, 0.9, new StatedField(50_000, 62, -20)), (read.File.HeightM, read.File.SensorGapM, read.File.Field));
        Assert.Equal([51990.001, 52267.840], read.Readings[0].Values!);
        Assert.Equal([52249.145, 52277.372], read.Readings[^1].Values!);
        Assert.Equal(49_748, read.Readings.Min(row => row.Values![0]), 1.0);
        Assert.Equal((82.5, 30), (read.Rows.Max(row => row.Place?.X), read.Rows.Max(row => row.Place?.Y)));
        Assert.Equal(166, read.Rows.Select(row => row.Place?.X).OfType<double>().DistinctBy(x => Math.Round(x, 6)).Count());
    }

    [Theory]
    [InlineData("test_c.CMD")]
    [InlineData("test_c.CMP")]
    public void A_Geoplot_composite_is_read_by_either_of_its_files(string name)
    {
        var read = Read.Of(Outside.Data($"surveys/mag-fm256-1401/{name}"));
        Assert.Equal((56_000, "gradiometer", 0.5), (read.Rows.Count, read.File.Instrument, read.File.SensorGapM));
        Assert.Equal(-20.9, read.Rows.Min(row => row.Values![0]), 0.05);
        Assert.Equal(55.8, read.Rows.Max(row => row.Values![0]), 0.05);
        Assert.Equal((0.125, 139.5), (read.Rows[0].Place?.X, read.Rows[0].Place?.Y));
        Assert.Equal((99.875, 0.5), (read.Rows[^1].Place?.X, read.Rows[^1].Place?.Y));
    }

    [Fact]
    public void An_EM38_log_is_cut_by_length_and_scaled()
    {
        var read = Read.Of(Outside.Data("captures/geonics/em38_demo.N38"));
        Assert.Equal(3164, read.Readings.Count);
        Assert.Equal(2, read.Readings.Count(row => row.Mode == Profiles.BoomMode.Vcp));
        Assert.Equal([146.900, 0.287, 204.401, 0.639], read.Readings[0].Values!.Select(value => Math.Round(value, 3)));
        Assert.Equal(-(27 + 26.5368 / 60), read.Rows.First(row => row.Place is not null).Place!.Value.Y, 1e-9);
    }

    [Fact]
    public void An_EM31_table_keeps_the_readings_that_had_no_fix()
    {
        var read = Read.Of(Outside.Data("captures/geonics/041118A.dat"));
        Assert.Equal((2660, 33), (read.Readings.Count, read.Readings.Count(row => row.Place is null)));
        Assert.Equal("65748.941 -64.415383 83.442199 140 4.24", read.Summary()[0]);
        Assert.Contains("under GPStime on line 30", Assert.Single(read.Warnings));
    }

    [Fact]
    public void An_EM31_log_agrees_with_the_table_that_another_program_made_of_it()
    {
        var log = Read.Of(Outside.Data("captures/geonics/041118A.R31")).Readings;
        Assert.Equal(2703, log.Count);

        // That program leaves some readings out and rounds the rest, so its rows are looked for in their order.
        var next = 0;
        foreach (var row in Read.Of(Outside.Data("captures/geonics/041118A.dat")).Readings)
        {
            next = 1 + log.FindIndex(next, own => own.Values!.Zip(row.Values!).All(pair => Math.Abs(pair.First - pair.Second) < 1e-3));
            Assert.True(next > 0, $"The log lacks {string.Join(" ", row.Values!)}.");
        }
    }
}
