using EmiField.Acquisition.Drivers;
using EmiField.Simulators.Instruments;

namespace EmiField.Acquisition.Tests.Drivers;

/// <summary>Lines from the makers' manuals and from real output. Those built here from a manual's table say so.</summary>
public sealed class SampleLineTests
{
    [Fact]
    public void A_DualEM_1H_burst_is_read()
    {
        var decoded = Decoded.Of("dualem-1h", "$PDLMH,223616.752,+46.9,+3.01,+4.4,+0.63*51\r\n"
            + "$PDLM1,223616.752,+14.2,+2.45,+56.8,+2.51*1D\r\n$PDLMA,+11.95,+15.4,-0.2,+9.5*60\r\n"
            + "$PDLMB,+4,+166,+999,-100,+165,+367,+17.8*4B\r\n");
        var metre = Assert.IsType<CoilMessage>(decoded.Messages[1]);
        Assert.Equal(22 * 3600 + 36 * 60 + 16.752, metre.Time);
        Assert.Equal([new("HCP1", 14.2f, 2.45f), new("PRP1", 56.8f, 2.51f)], metre.Coils);
        Assert.Equal(new("PDLMA", 11.95f, 15.4f, -0.2f, 9.5f), decoded.Only<HousekeepingMessage>());
        Assert.Equal([-10f, 16.5f, 36.7f], decoded.Only<MotionMessage>().FieldMicrotesla);
    }

    [Fact]
    public void Bursts_of_a_421_with_milliseconds_off_are_told_apart_by_order()
    {
        const string burst = "$PDLM1,001156,+0.0,+1.65,+2.7,+0.15*08\r\n$PDLM2,001156,+10.4,+1.51,+3.8,-3.67*37\r\n"
            + "$PDLM4,001156,+15.1,+3.71,+8.6,-9.31*3D\r\n$PDLMA,+13.20,+5.5,-0.1,+0.2*51\r\n";
        List<Burst> bursts = [];
        var assembler = new BurstAssembler(Profiles.ProfileCatalogue.Find("dualem-421s"), bursts.Add);
        foreach (var message in Decoded.Of("dualem-421s", burst + burst).Messages.OfType<CoilMessage>())
            assembler.Add(message, 0);
        Assert.Equal([716, 716.5], bursts.Select(read => read.Clock));
        Assert.Equal([0, 1.65f, 2.7f, 0.15f, 10.4f, 1.51f, 3.8f, -3.67f, 15.1f, 3.71f, 8.6f, -9.31f], bursts[1].Values);
    }

    [Fact]
    public void A_sentence_that_lost_two_equal_digits_is_damaged_though_its_checksum_holds() =>
        Assert.Equal(1, Decoded.Of("dualem-1h", Sentence.Of("PDLM1,223616.752,+14.2,+2.,+56.8,+2.51")).Damaged);

    [Theory]
    [InlineData("nmea")]
    [InlineData("dualem-21s")]
    public void A_GGA_is_read_from_a_receiver_or_from_within_a_DualEM(string profile)
    {
        var fix = Decoded.Of(profile, "$GNGGA,133859.80,4134.50180205,N,09345.03586649,W,4,19,0.7,280.827,M,-31.442,M,5.8,0002*6D\r\n")
            .Only<PositionMessage>();
        Assert.Equal((49139.8, FixQuality.RtkFixed, 19, 0.7, 280.827), (fix.Time, fix.Quality, fix.Satellites, fix.Hdop, fix.ElevationM));
        Assert.Equal(41.5750300342, fix.Latitude!.Value, 1e-10);
        Assert.Equal(-93.7505977748, fix.Longitude!.Value, 1e-10);
    }

    [Fact]
    public void An_empty_GGA_says_that_there_is_no_fix() =>
        Assert.Equal(new("GPGGA", null, FixQuality.None), Decoded.Of("nmea", "$GPGGA,,,,,,0,,,,M,,M,,*66\r\n").Only<PositionMessage>());

    [Theory]
    [InlineData("GARMC,120000.5,A,4530.0,N,00315.0,E,2.1,90.0,040526,,,F", "\"quality\":\"rtk-float\",\"latitude\":45.5")]
    [InlineData("BDGLL,4530.0,S,00315.0,W,120000,A", "\"latitude\":-45.5,\"longitude\":-3.25")]
    [InlineData("GPGLL,4530.0,S,00315.0,W,120000,V,N", "\"quality\":\"none\"}")]
    [InlineData("GNGNS,120000,4530.0,N,00315.0,E,ARN,14,0.8,352.1,49.5,,", "\"quality\":\"rtk-fixed\"")]
    [InlineData("GNGST,120000,0.5,0.02,0.01,12,0.011,0.012,0.03", "\"north_m\":0.011,\"east_m\":0.012,\"up_m\":0.03")]
    [InlineData("GLVTG,99.74,T,,M,1.94,N,3.6,K,A", "\"course_deg\":99.74,\"speed_m_s\":1}")]
    [InlineData("HEHDT,271.5,T", "\"heading_deg\":271.5")]
    [InlineData("GPZDA,120000.00,04,05,2026,00,00", "\"date\":\"2026-05-04\"")]
    [InlineData("PTNL,GGK,120000.00,050426,4530.0,N,00315.0,E,3,09,1.7,EHT401.6,M", "\"rtk-fixed\",\"latitude\":45.5")]
    [InlineData("PTNL,GGK,120000.00,050426,4530.0,N,00315.0,E,4,09,1.7,EHT401.6,M", "\"differential\"")]
    [InlineData("PTNL,GGK,120000.00,050426,4530.0,N,00315.0,E,2,09,1.7,EHT-41.6,M", "\"elevation_m\":-41.6")]
    public void Constructed_sentences_are_read_from_any_talker_amid_binary_frames(string body, string part) =>
        Assert.Contains(part, Assert.Single(Decoded.Of("nmea", $"µb\u0001$\u0007*\0{Sentence.Of(body)}µb$").AsJson));

    [Fact]
    public void Rows_of_a_CMD_export_are_read_as_its_stream()
    {
        var mini = Decoded.Of(
            "cmd-mini",
            "5332.506325N|00255.887739W|23.94|10:44:01.48|44.62|1.73|10.58|2.02|8.99|2.66|509.26|0.42|0.0|30.1\n".Replace('|', '\t'));
        Assert.Equal([new("1", 44.62f, 1.73f), new("2", 10.58f, 2.02f), new("3", 8.99f, 2.66f)], mini.Only<CoilMessage>().Coils);
        Assert.Equal(-(2 + 55.887739 / 60), mini.Only<PositionMessage>().Longitude!.Value, 1e-10);
        var six = Decoded.Of("cmd-mini-6l", ("5108.3406N|00249.0767E|-8.1|09/06/2022|11:49:05.28|1.0|8|"
            + "10.05|2.29|14.13|2.41|22.42|2.73|29.18|3.45|40.91|4.69|62.29|8.36\r\n").Replace('|', '\t'));
        Assert.Equal((new CoilValue("6", 62.29f, 8.36f), 42545.28), (six.Only<CoilMessage>().Coils[5], six.Only<CoilMessage>().Time));
    }

    [Theory]
    [InlineData("g-882", "$ 49881.953,1234\r\n", 49881.953, null)]
    [InlineData("g-882", "$100012.345,0987\r\n", 100012.345, null)]
    [InlineData("g-882", "$ 00000.000,0001\r\n", null, null)]
    [InlineData("gsm-19", "115014.0  48484.12 99\r\n", 48484.12, 42614.0)]
    [InlineData("gsm-19", "410356.0  48484.12\r\n", 48484.12, 61436.0)]
    public void A_magnetometers_line_is_read(string profile, string line, double? nanotesla, double? time)
    {
        var read = Decoded.Of(profile, line).Only<FieldMessage>();
        Assert.Equal((nanotesla, time), (read.Probes[0].FieldNt, read.Time));
    }

    [Theory]
    [InlineData("g-882", "$ 4981.953,1234\r\n")]
    [InlineData("gsm-19", "115014.0  4848.12 99\r\n")]
    [InlineData("leica-gsi", "110001+00000001 21.322+0349690 22.322+09364360 31..00+00030485 \r\n")]
    [InlineData("leica-geocom", "%R1P,0,11,22897:0\r\n")]
    [InlineData("nmea", "$GPGGA,171933.97,7290747.02,N,3645372.06,E,1,05,1.0,1093609.54,F,0.0,M,0.0,0001*99\r\n")]
    [InlineData("leica-gga", "$GNGGA,133859.80,4134.50180205,N,09345.03586649,W,4,19,0.7,280.827,M,-31.442,M,5.8,0002*6D\r\n")]
    public void A_line_that_is_out_of_shape_is_damaged(string profile, string line) =>
        Assert.True(Decoded.Of(profile, line) is { Good: 0, Damaged: 1 });

    [Theory]
    [InlineData("leica-gsi", "110001+00000001 21.322+03496940 22.322+09364360 31..00+00030485 51..1.+0000+000 87..10+00001500 "
        + "81..00+00515836 82..00+00525871 83..00+00003079\r\n", 515.836, 525.871)]
    [InlineData("leica-gsi", "*110002+00000000GDEM5415 21.024+0000000003545100 22.024+0000000009117510 31...0+0000000000013825\r\n",
        8.075, 11.217)]
    [InlineData("leica-gsi", "110001+00000001 81..01+00010000 82..08+02000000 \r", 3.048, 20)]
    [InlineData("leica-gga", "$GPGGA,171933.97,7290747.02,N,3645372.06,E,1,05,1.0,1093609.54,F,0.0,M,0.0,0001*99\r\n",
        3645372.06, 7290747.02)]
    [InlineData("leica-pneh", "2004,4997.635,6010.784,393.173,09/10/2001,16:34:12.2\r\n", 6010.784, 4997.635)]
    [InlineData("leica-geocom", "%R1P,0,7:0,1.5707963,1.5707963,12.5\r\n", 12.5, 0)]
    [InlineData("leica-geocom", "%R1P,0,7:1284,1.5707963,4.712389,12.5\r\n", -12.5, 0)]
    [InlineData("geodimeter", "0\r\n5=12\r\n37=2010.25\r\n38=1005.5\r\n39=99.1\r\n>", 1005.5, 2010.25)]
    [InlineData("geodimeter", "0\r\n7=30.3000\r\n8=90.0000\r\n9=10.000\r\n>", 5.075, 8.616)]
    public void A_total_station_gives_easting_and_northing(string profile, string frame, double easting, double northing)
    {
        var fix = Decoded.Of(profile, frame).Only<PositionMessage>();
        Assert.Equal(easting, fix.Easting!.Value, 0.002);
        Assert.Equal(northing, fix.Northing!.Value, 0.002);
    }

    [Theory]
    [InlineData("leica-gsi", "110001+00000100 21.102+11545200 22.102+09885300 \r\n")]
    [InlineData("leica-geocom", "%R1P,0,7:1285,1.57,1.57,12.5\r\n")]
    [InlineData("leica-geocom", "%R1P,0,7:8710\r\n")]
    [InlineData("geodimeter", "4\r\n37=2010.25\r\n38=1005.5\r\n>")]
    [InlineData("geodimeter", "0\r\n7=30.3000\r\n8=90.0000\r\n>")]
    public void A_total_station_with_no_lock_gives_no_position(string profile, string frame) =>
        Assert.True(Decoded.Of(profile, frame).Only<PositionMessage>() is { Quality: FixQuality.None, Easting: null });

    [Fact]
    public void GeoCOM_replies_pass_with_and_without_their_CRC() =>
        Assert.True(Decoded.Of("leica-geocom", "%R1P,0,0:0\r\n%R1P,0,11,22896:0\r\n") is { Good: 2, Damaged: 0 });
}
