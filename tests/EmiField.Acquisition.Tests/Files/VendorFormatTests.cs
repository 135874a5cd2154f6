namespace EmiField.Acquisition.Tests.Files;

/// <summary>Formats of which no whole real file is at hand: quoted lines, or lines built from the maker's description.</summary>
public sealed class VendorFormatTests
{
    const string Grad601 = "Time = 10:00:00\nGrid Size = 10 x 10\nMethod of collection = ZigZag\nStarting Direction = North\n"
        + "Line Spacing = 1.00 m\nSampling = 1 samples / m\n";

    [Theory]
    [InlineData("Latitude|Longitude|Altitude|Time|Cond1.[mS/m]|Inph.1[ppt]|Error1[%]|Inv.Cond.1[mS/m]|Inv.Thick [m]|Note\n"
        + "5330.0N|00255.5W|23.94|10:44:01.48|44.62|1.73|0.1|509.26|0.42", "38641.48 -2.925 53.5 44.62 1.73")]
    [InlineData("Latitude|Longitude|Altitude|Cond. [ms/m]|Inphase [ppt]|Error[%]|Note\n5330.0N|00255.5W|23.94|44.62|1.73|0.1",
        "NaN -2.925 53.5 44.62 1.73")]
    [InlineData("LATd,LONd,ALTm,Hdop,HhMmSs,iHhMmSs,H1mS_m,H1ppt,P1mS_m,P1ppt,V,C,Pdeg,Rdeg,Xgal,Ygal,Zgal,XmuT,YmuT,ZmuT,ihHhMmSs,"
        + "HhmS_m,Hhppt,PhmS_m,Phppt\r\n-32.5041679,116.9701739,278.1282959,3,210920.285,134756,35.2,0.49,20.9,1.93,12.84,27.6,1.4,7.7,"
        + "-24,137,1019,12.4,-10.2,43,134756,23,-0.06,-0.4,0.02\r\n",
        "76160.285 116.970174 -32.504168 35.2 0.49 20.9 1.93 23 -0.06 -0.4 0.02")]
    [InlineData("Time(HhMmSs),Line,LinePosition,Station,StationPosition,MeasurementNumber,1/2mHcpECa(mS/m),1/2mHcpInphase(ppt),"
        + "1/2mPrpECa(mS/m),1/2mPrpInphase(ppt),Power(V),Temperature(K),Pitch(°)\n101500,1,2.5,3,6,1,23,-0.06,-0.4,0.02,12.8,300,1",
        "36900 2.5 6 23 -0.06 -0.4 0.02")]
    [InlineData("     7 N     2 E    35.20     0.49    20.90     1.93 11015 0 12.840  300.6    00.100.20"
        + "    36900000-3230.25000011658.200000  278.1 2", "36900 116.97 -32.504167 35.2 0.49 20.9 1.93")]
    [InlineData("/Gem Systems GSM-19GWV 7122568 v7.0 4 V 2011 M ewv10fl.v7vbs\n/ID 1 file 24survey.wg  02VIII12\n"
        + "/00106 sensor distance cm\n/X Y elevation nT nT/m sq cor-nT sat time picket-x picket-y\nline  000017\n"
        + "047.9263438  015.8653840  001089  48386.04  0017.18 99  000000.00 07 115951.0 * *", "43191 15.865384 47.926344 48386.04 17.18")]
    [InlineData("Gem Systems GSM-19 v6.0\n115014.0  48484.12 99", "42614   48484.12")]
    [InlineData("30694328.591 5432511.556 5.5 \"20161010-110332_GZP.prm\" 1", "NaN 694328.591 5432511.556 5.5")]
    [InlineData(Grad601 + "0.125 0.5 0.87", "NaN 0.5 0.125 0.87")]
    [InlineData(Grad601 + "0.125,0.5,0.87\n0.375,0.5,32702", "NaN 0.5 0.125 0.87")]
    [InlineData(Grad601 + "32702\n0.87", "NaN 0.5 1.5 0.87")]
    [InlineData("EAST, NORTH, QV1, IV1, TIME\n10, 20, 31.5, 0.4, 10:00:00", "36000 10 20 31.5 0.4")]
    [InlineData("easting,northing,time,nT\n10,20,5,-1.5", "5 10 20 -1.5")]
    public void A_format_is_recognised_from_its_content(string text, string row) =>
        Assert.Equal([row], Read.OfText(text.Replace('|', '\t')).Summary());

    [Fact]
    public void A_DualEMs_memory_dump_is_placed_by_its_GGA()
    {
        var read = Read.OfText(
            "H$101500:FIELD:260504:1H\nD$101500:1:1:+00352+00049+00209+00193:12840:30060:+014+077\n"
                + "X$101500+00230-00006-00004+00002\nG"
                + Simulators.Instruments.Sentence.Of("GPGGA,081500,4530.0,N,00315.0,E,1,9,1,35,M,,M,,"));
        Assert.Equal(["36900   35.2 0.49 20.9 1.93 23 -0.06 -0.4 0.02", "36900 3.25 45.5"], read.Summary());
    }

    [Fact]
    public void A_grid_whose_direction_is_not_known_says_what_is_assumed() =>
        Assert.Contains("north is assumed", Assert.Single(Read.OfText(Grad601.Replace("North", "Nord") + "0.125 0.5 0.87").Warnings));

    [Fact]
    public void A_GEM_dump_pasted_with_no_break_spaces_is_still_one() =>
        Assert.Equal(["43191 15.865384 47.926344 48386.04"], Read.OfText("/X Y nT time\n047.9263438 015.8653840 48386.04 115951.0"
            .Replace(' ', '\u00A0')).Summary());

    [Fact]
    public void A_Sensys_easting_gives_the_UTM_zone() =>
        Assert.Equal(32630, Read.OfText("30694328.591 5432511.556 5.5 \"a b.prm\" 1").Rows[0].Place?.Epsg);

    [Theory]
    [InlineData("id;X_m;Y_m;Bz\n1;10;20;-1,5", "easting=X_m,northing=Y_m,nt=Bz")]
    [InlineData("Site 4\n7 20 10 -1.5", "easting=3,northing=2,nt=4")]
    public void Any_table_is_read_with_a_column_mapping(string text, string columns) =>
        Assert.Equal(["NaN 10 20 -1.5"], Read.OfText(text, columns).Summary());

    [Fact]
    public void Files_of_any_content_are_read_or_refused_with_a_message()
    {
        string[] starts = ["", "EM31", "x,y,t,HCP1QP,HCP1IP\n", "99 0 0\n0 1 2 10:00:00 05/14/23 0\n", "/time nT sq\n", Grad601];
        for (var seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            var body = seed % 4 == 0 ? [.. Enumerable.Range(0, 600).Select(_ => (char)random.Next(256))]
                : random.GetItems<char>("00112359.,,;:: \t\n\n-e\"N".AsSpan(), 600);
            var error = Record.Exception(() => Read.OfText(starts[seed / 20] + new string(body)));
            Assert.True(error is null or InputException, $"Seed {seed}: {error}");
        }
    }
}
