using EmiField.Processing.Surveys;
using EmiField.Simulators.Ground;
using EmiField.Simulators.Scenarios;
using EmiField.Simulators.Walking;

namespace EmiField.EndToEnd.Tests.Results;

/// <summary>A recording of lines at 32 degrees over one magnetic, conductive block off their middle, in every format.</summary>
public sealed class ObliqueSurvey : IDisposable
{
    public const string Crs = "EPSG:32631", Name = "<b>x</b> & co", Note = "=1+1 <script>alert(1)</script>\u0001";
    public const double BlockX = 3.5, BlockY = 2, MarkedSeconds = 100;

    static readonly Scenario Scenario = new(
        new(30, 3e-4, [Body.Between(BlockX - 0.5, BlockY - 0.5, BlockX + 0.5, BlockY + 0.5, 0.4, 0.8, 0.02, 150)]),
        new Walker(0, 0, 0, 1).Zigzag(14, 8, 0.5))
    {
        Site = new(45.63, 5.18, 32),
    };

    readonly Scratch scratch = new();

    public ObliqueSurvey()
    {
        var marker = (MarkedSeconds, new OperatorAction(ActionKind.Marker) { Note = Note });
        SimulatedSession.Write(scratch["session"], Scenario, [marker], Name, new() { Smoothing = 1000, ConductivitySmoothing = 500 });
        Emifield.Run(Folder, "process", "session", "--export", "all", "--out", "results").Succeeded();
    }

    public string Folder => scratch.Folder;

    public string this[string result] => scratch[$"results/{result}"];

    /// <summary>Where a point of the site lies, by PROJ.</summary>
    public static (double X, double Y) Place(double x, double y, string crs = Crs)
    {
        var (latitude, longitude) = Scenario.Site.Degrees(x, y);
        return Gdal.Transform(longitude, latitude, "EPSG:4326", crs);
    }

    public static (double X, double Y) WalkerAt(double seconds) => Place(Scenario.Walker.At(seconds).X, Scenario.Walker.At(seconds).Y);

    public void Dispose() => scratch.Dispose();
}
