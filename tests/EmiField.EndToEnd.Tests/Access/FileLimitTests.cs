namespace EmiField.EndToEnd.Tests.Access;

public sealed class FileLimitTests : IDisposable
{
    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_file_over_a_gigabyte_is_refused()
    {
        using (var sparse = File.Create(scratch["survey.csv"]))
            sparse.SetLength((1L << 30) + 1);
        AssertRefused("larger than 1 GB");
    }

    [Fact]
    public void An_endless_line_is_refused()
    {
        scratch.Write("survey.csv", new('a', 200_000));
        AssertRefused("longer than 65536 characters");
    }

    [Fact]
    public void Two_sites_a_thousand_kilometres_apart_get_no_raster_of_the_ground_between()
    {
        var rows = from site in Enumerable.Range(0, 2)
                   from line in Enumerable.Range(0, 4)
                   from step in Enumerable.Range(0, 50)
                   select $"{site * 1e6 + 0.2 * (line % 2 == 0 ? step : 49 - step):0.0},{0.5 * line},30,1,30,1\n";
        scratch.Write("survey.csv", "x,y,HCP1QP,HCP1IP,PRP1QP,PRP1IP\n" + string.Concat(rows));
        AssertRefused("Process distant sites apart");
    }

    void AssertRefused(string why)
    {
        var outcome = Emifield.Run(scratch.Folder, "process", "survey.csv", "--instrument", "dualem-1s", "--out", "out");
        Assert.Contains(why, outcome.Errors);
        Assert.Equal(1, outcome.ExitCode);
    }
}
