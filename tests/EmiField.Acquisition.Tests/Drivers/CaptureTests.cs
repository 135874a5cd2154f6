using System.Text.RegularExpressions;
using EmiField.Acquisition.Drivers;

namespace EmiField.Acquisition.Tests.Drivers;

/// <summary>The real streams of the reference data. Counts are those of its <c>SOURCES.md</c>, or of a search for checksums.</summary>
public sealed class CaptureTests
{
    [Theory]
    [InlineData("dualem-1h", "dualem/dualem-1h-clean.nmea", 504)]
    [InlineData("dualem-1h", "dualem/dualem-1h-2019-lossy.nmea", 5649)]
    [InlineData("nmea", "dualem/gnss-gll-clean.nmea", 248)]
    [InlineData("nmea", "dualem/gnss-gll-2019.nmea", 1379)]
    [InlineData("nmea", "gnss/nmea-rtk.log", 244)]
    [InlineData("nmea", "gnss/quectel-l76k-dual.log", 2080)]
    [InlineData("nmea", "gnss/skytraq-PX1172RH_DS.log", 195)]
    [InlineData("nmea", "gnss/ublox-f9p-hpnmea.log", 139)]
    [InlineData("nmea", "gnss/ublox-zed-f9t-ubx_nmea_l5.log", 252)]
    [InlineData("nmea", "gnss/unicore-um621.log", 882)]
    public void Every_sentence_whose_checksum_holds_is_decoded_and_no_other(string profile, string capture, int count)
    {
        var text = File.ReadAllText(Outside.Data($"captures/{capture}"), System.Text.Encoding.Latin1);
        var intact = from found in Regex.Matches(text, @"\$([ -#%-)+-~]+)\*([0-9A-F]{2})")
                     let body = found.Groups[1].Value
                     where body.Aggregate(0, (sum, letter) => sum ^ letter) == Convert.ToInt32(found.Groups[2].Value, 16)
                     select body.Split(',')[0];
        var decoded = Decoded.OfCapture(profile, capture);
        Assert.Equal(count, decoded.Good);
        Assert.Equal(intact, decoded.Messages.Select(message => message.Sentence));
    }

    [Fact]
    public void The_clean_DualEM_capture_has_126_bursts()
    {
        var decoded = Decoded.OfCapture("dualem-1h", "dualem/dualem-1h-clean.nmea");
        Assert.Equal(0, decoded.Damaged);
        Assert.All(decoded.Messages.CountBy(message => message.Sentence), kind => Assert.Equal(126, kind.Value));
        Assert.Equal([new("HCPH", 46.9f, 3.01f), new("PRPH", 4.4f, 0.63f)], decoded.Messages.OfType<CoilMessage>().First().Coils);
    }

    [Fact]
    public void The_damage_of_the_lossy_capture_is_counted() =>
        Assert.InRange(Decoded.OfCapture("dualem-1h", "dualem/dualem-1h-2019-lossy.nmea").Damaged, 230, 260);

    [Theory]
    [InlineData("dualem/gnss-gll-clean.nmea", "GLL", 248, -31, -58.64556742, 115, 49.03039694, "None 5, Autonomous 243")]
    [InlineData("dualem/gnss-gll-2019.nmea", "GLL", 1379, -33, -15.94573754, 118, 15.08671444, "Differential 1379")]
    [InlineData("gnss/nmea-rtk.log", "GGA", 122, 41, 34.49795459, -93, -45.03431408, "Differential 104, RtkFixed 18")]
    [InlineData("gnss/quectel-l76k-dual.log", "GGA", 130, 47, 39.71754, -122, -19.58177, "Autonomous 130")]
    [InlineData("gnss/skytraq-PX1172RH_DS.log", "GGA", 9, 44, 4.1271062, -121, -18.8438377, "RtkFloat 9")]
    [InlineData("gnss/ublox-f9p-hpnmea.log", "GGA", 9, 44, 4.1306024, -121, -18.8446777, "Differential 9")]
    [InlineData("gnss/ublox-zed-f9t-ubx_nmea_l5.log", "GGA", 9, 44, 4.13124, -121, -18.8481, "Autonomous 9")]
    [InlineData("gnss/unicore-um621.log", "GGA", 20, 44, 4.12994, -121, -18.84613, "None 4, Autonomous 16")]
    public void A_receiver_gives_its_fixes(
        string capture, string type, int count, int north, double northMinutes, int east, double eastMinutes, string qualities)
    {
        var fixes = Decoded.OfCapture("nmea", capture).Positions.FindAll(fix => fix.Sentence.EndsWith(type, StringComparison.Ordinal));
        Assert.Equal(count, fixes.Count);
        Assert.Equal(qualities, string.Join(", ", fixes.CountBy(fix => fix.Quality).OrderBy(kind => kind.Key)
            .Select(kind => $"{kind.Key} {kind.Value}")));
        var first = fixes.First(fix => fix.Quality != FixQuality.None);
        Assert.Equal(north + northMinutes / 60, first.Latitude!.Value, 1e-11);
        Assert.Equal(east + eastMinutes / 60, first.Longitude!.Value, 1e-11);
    }

    [Theory]
    [InlineData("leica_gsi8_ertola.gsi", 699, 515.836, 525.871)]
    [InlineData("leica_gsi16_gurob.gsi", 343, 8.075, 11.217)]
    [InlineData("RILIEVO.gsi", 23, 4.500, -2.517)]
    [InlineData("geocompy_tps_data.gsi", 8, -6.851, -2.532)]
    public void Every_line_of_a_total_station_job_is_read(string capture, int lines, double easting, double northing)
    {
        var decoded = Decoded.OfCapture("leica-gsi", $"total-station/{capture}");
        Assert.Equal((lines, 0), (decoded.Good, decoded.Damaged));
        var first = decoded.Positions.First(fix => fix.Quality == FixQuality.TotalStation);
        Assert.Equal(easting, first.Easting!.Value, 0.002);
        Assert.Equal(northing, first.Northing!.Value, 0.002);
    }

    [Fact]
    public void The_same_shot_in_every_GSI_unit_gives_the_instruments_own_coordinates() =>
        Assert.All(Decoded.OfCapture("leica-gsi", "total-station/geocompy_tps_data.gsi").Positions, fix =>
            Assert.True(double.Hypot(fix.Easting!.Value + 6.8507, fix.Northing!.Value + 2.5318) < 3e-4, $"{fix}"));

    [Fact]
    public void Shots_with_no_distance_give_no_position() => Assert.Equal(
        [FixQuality.None, FixQuality.None, FixQuality.TotalStation],
        Decoded.OfCapture("leica-gsi", "total-station/RILIEVO.gsi").Positions.Take(3).Select(fix => fix.Quality));

    [Fact]
    public void A_station_set_up_is_read() => Assert.Equal(
        new() { Easting = 519.659, Northing = 465.244, ElevationM = -0.588, InstrumentHeightM = 1.35 },
        Decoded.OfCapture("leica-gsi", "total-station/leica_gsi8_ertola.gsi").Messages.OfType<StationMessage>().First().Station);
}
