namespace EmiField.Physics.Magnetics.Geomagnetic;

/// <summary>The Earth's main field from position and date: spherical harmonics to degree 12, linear in time for five years.</summary>
internal static class WorldMagneticModel
{
    const int FirstYear = 2020;
    const int EndYear = 2030;
    const int Degree = 12;
    const double ReferenceRadiusMetres = 6_371_200;
    const double EquatorMetres = 6_378_137;
    const double Flattening = 1 / 298.257223563;

    public static bool Covers(DateTime utc) => utc.Year is >= FirstYear and < EndYear;

    /// <summary>The field at a WGS 84 position. Its declination is from true north, not from a projection's.</summary>
    public static AmbientField At(double latitudeDegrees, double longitudeDegrees, double heightMetres, DateTime utc) =>
        At(latitudeDegrees, longitudeDegrees, heightMetres, utc.Year + (utc.DayOfYear - 1.0) / (DateTime.IsLeapYear(utc.Year) ? 366 : 365));

    public static AmbientField At(double latitudeDegrees, double longitudeDegrees, double heightMetres, double year)
    {
        Require.That(
            year is >= FirstYear and < EndYear,
            $"The World Magnetic Model covers {FirstYear} to {EndYear - 1}, not {Math.Floor(year)}; set the ambient field instead.");
        Require.Within(latitudeDegrees, -90, 90, "latitude", "degrees");
        Require.Within(longitudeDegrees, -180, 360, "longitude", "degrees");
        Require.Within(heightMetres, -1000, 100_000, "height above the ellipsoid", "m");

        // The east component divides by the distance from the axis, so a pole is taken from 0.1 m away.
        var latitude = double.DegreesToRadians(Math.Clamp(latitudeDegrees, -90 + 1e-6, 90 - 1e-6));
        var (sine, cosine) = Math.SinCos(latitude);
        var eccentricitySquared = Flattening * (2 - Flattening);
        var curvature = EquatorMetres / Math.Sqrt(1 - eccentricitySquared * sine * sine);
        double axial = (curvature + heightMetres) * cosine, polar = (curvature * (1 - eccentricitySquared) + heightMetres) * sine;
        var geocentric = Math.Atan2(polar, axial);
        var (north, east, down) = OnSphere(geocentric, double.DegreesToRadians(longitudeDegrees), double.Hypot(axial, polar), year);

        var (tiltSine, tiltCosine) = Math.SinCos(geocentric - latitude);
        var field = new Xyz(east, north * tiltCosine - down * tiltSine, -north * tiltSine - down * tiltCosine);
        return new(field.InclinationDegrees, double.RadiansToDegrees(Math.Atan2(field.X, field.Y)), field.Length);
    }

    /// <summary>Minus the gradient of V = a sum (a / r)^(n + 1) (g cos m l + h sin m l) P_nm, with Schmidt's semi-normalised P.</summary>
    static (double North, double East, double Down) OnSphere(double latitude, double longitude, double radiusMetres, double year)
    {
        var table = year < 2025 ? Wmm2020.Coefficients : Wmm2025.Coefficients;
        var elapsed = year - (year < 2025 ? 2020 : 2025);
        var (sine, cosine) = Math.SinCos(latitude);
        double north = 0, east = 0, down = 0, sectoral = 1;
        for (var m = 0; m <= Degree; m++)
        {
            sectoral *= m == 0 ? 1 : m == 1 ? cosine : cosine * Math.Sqrt(1 - 0.5 / m);
            var (sineM, cosineM) = Math.SinCos(m * longitude);
            double legendre = sectoral, before = 0;
            for (var n = m; n <= Degree; n++)
            {
                var lower = Math.Sqrt(n * n - m * m) * before;
                if (n > 0)
                {
                    var row = table.Slice(4 * (n * (n + 1) / 2 + m - 1), 4);
                    double g = row[0] + elapsed * row[2], h = row[1] + elapsed * row[3];
                    var decay = Math.Pow(ReferenceRadiusMetres / radiusMetres, n + 2);
                    north -= decay * (g * cosineM + h * sineM) * (lower - n * sine * legendre) / cosine;
                    east += decay * m * (g * sineM - h * cosineM) * legendre / cosine;
                    down -= decay * (n + 1) * (g * cosineM + h * sineM) * legendre;
                }
                (before, legendre) = (legendre, ((2 * n + 1) * sine * legendre - lower) / Math.Sqrt((n + 1) * (n + 1) - m * m));
            }
        }
        return (north, east, down);
    }
}
