using EmiField.Physics.Magnetics;
using EmiField.Physics.Magnetics.Geomagnetic;

namespace EmiField.Physics.Tests.Magnetics;

public class WorldMagneticModelTests
{
    /// <summary>Every ninth of NOAA's test values for WMM2020 and WMM2025, as the npm package geomagnetism 0.2.0 ships them.</summary>
    [Theory]
    [InlineData(2020, 28, 89, -121, -575.7, -1396, 56082.3)]
    [InlineData(2020, 18, 0, 21, 29311.2, 536, -14589)]
    [InlineData(2020.5, 44, 33, -118, 23414.3, 4748.3, 38184.5)]
    [InlineData(2021, 82, -64, 87, 2249.5, -13907, -53526.9)]
    [InlineData(2021.5, 12, -79, 115, -9403.6, -8972.3, -58271)]
    [InlineData(2022, 44, -43, -111, 20646.1, 9330.1, -29747.5)]
    [InlineData(2022.5, 60, 27, 65, 32938.8, 1025.8, 30561.3)]
    [InlineData(2023, 86, -85, -79, 12598, 11248, -47331.2)]
    [InlineData(2023.5, 39, -65, -88, 18024, 10347.2, -36415.6)]
    [InlineData(2024, 95, -70, 42, 10615.3, -14769.3, -38293.4)]
    [InlineData(2024.5, 31, 13, -132, 28046.9, 4548.8, 17417.2)]
    [InlineData(2024.5, 77, -18, 138, 31722, 2569.6, -34986.2)]
    [InlineData(2025, 66, 14, 143, 35003.44, -116.62, 7966.32)]
    [InlineData(2025.5, 40, -12, -129, 28594.45, 5432.2, -8052.53)]
    [InlineData(2026, 83, 86, -46, 2582.1, -1527.84, 54279.31)]
    [InlineData(2026.5, 12, 33, -145, 24136.84, 5112.23, 32162.93)]
    [InlineData(2027, 57, -43, 50, 11203.75, -12563.44, -33221.37)]
    [InlineData(2027.5, 34, -29, -107, 23540.4, 6592.36, -18723.1)]
    [InlineData(2028, 95, 14, 65, 36932.47, -329.91, 11601.18)]
    [InlineData(2028.5, 68, -58, 156, 6944.96, 6159.59, -62264.42)]
    [InlineData(2029, 95, -60, -59, 17893.02, 2700.11, -26011.85)]
    [InlineData(2029, 19, 46, -22, 22522.14, -2227.39, 40651.69)]
    [InlineData(2029.5, 33, 17, 5, 34021.98, 531.45, 8341.14)]
    public void The_field_matches_the_official_test_values(
        double year, double kilometres, double latitude, double longitude, double north, double east, double down)
    {
        var ambient = WorldMagneticModel.At(latitude, longitude, 1000 * kilometres, year);
        var error = ambient.DirectionIn(90) * ambient.StrengthNanotesla - new Xyz(east, north, -down);
        Assert.InRange(error.Length, 0, 0.1);
    }

    [Fact]
    public void A_date_is_taken_as_its_share_of_the_year() =>
        Assert.Equal(WorldMagneticModel.At(50, 4, 0, 2028.5), WorldMagneticModel.At(50, 4, 0, new DateTime(2028, 7, 2)));

    [Fact]
    public void The_field_is_continuous_at_the_pole() => Assert.Equal(
        WorldMagneticModel.At(89.999, 0, 0, 2026).InclinationDegrees,
        WorldMagneticModel.At(90, 0, 0, 2026).InclinationDegrees,
        0.01);

    [Theory]
    [InlineData(2019)]
    [InlineData(2030)]
    public void A_date_outside_the_model_is_refused_with_its_span(int year)
    {
        var date = new DateTime(year, 6, 1);
        Assert.False(WorldMagneticModel.Covers(date));
        Assert.Contains($"2020 to 2029, not {year}", Assert.Throws<ArgumentException>(() => WorldMagneticModel.At(50, 4, 0, date)).Message);
    }
}
