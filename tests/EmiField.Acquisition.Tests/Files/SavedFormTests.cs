using System.Text;

namespace EmiField.Acquisition.Tests.Files;

/// <summary>A table as people and spreadsheets save it gives what the clean one gives.</summary>
public sealed class SavedFormTests
{
    const string Clean = "Latitude\tLongitude\tTime\tCond.1[mS/m]\tInph.1[ppt]\tNote\n"
        + "5224.3N\t00220.7W\t00:59:59.5\t4.9\t2.34\tpré\n5224.6N\t00220.4W\t01:00:00.5\t-1204.8\t2.35\n";

    static readonly string[] Rows = ["3599.5 -2.345 52.405 4.9 2.34", "3600.5 -2.34 52.41 -1204.8 2.35"];

    static readonly Dictionary<string, Func<string, string>> Forms = new()
    {
        ["clean"] = text => text,
        ["CR LF"] = text => text.Replace("\n", "\r\n"),
        ["bare CR"] = text => text.Replace('\n', '\r').TrimEnd(),
        ["commas"] = text => text.Replace('\t', ','),
        ["semicolons and decimal commas"] = text => text.Replace('\t', ';').Replace('.', ','),
        ["quoted decimal commas"] = text => $"\"{text.Replace('.', ',').Replace("\t", "\",\"").Replace("\n", "\"\n\"")}\"",
        ["capitals and blanks"] = text => text.ToUpperInvariant().Replace("[", " [").Replace("\t", " \t "),
        ["titles"] = text => "Trimpley, field 2\n\nsep=\t\n" + text,
        ["empty rows and cells"] = text => text.Replace("\n", "\t\t\n\n\t\t\t\t\t\n"),
        ["grouped thousands"] = text => text.Replace("-1204.8", "\u22121\u202F204,8"),
        ["decimal degrees"] = text => text.Replace("5224.3N\t00220.7W", "52.405\t-2.345").Replace("5224.6N\t00220.4W", "52,41\t2,34 W"),
        ["degrees and minutes"] = text => text.Replace("5224.3N\t00220.7W", "52°24.3'N\tW 2° 20' 42\""),
        ["minutes and seconds"] = text => text.Replace("\t00:", "\t").Replace("\t01:", "\t"),
        ["an unset date"] = text => text.Replace("\t00:", "\t01/07/2000 00:").Replace("\t01:", "\t01/07/2000 01:"),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Another_spelling_gives_the_same_rows(string form)
    {
        var read = Read.OfText(Forms[form](Clean));
        Assert.Equal(Rows, read.Summary());
        Assert.Empty(read.Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Another_encoding_gives_the_same_rows(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(Rows, Read.OfBytes([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)]).Summary());
    }

    [Fact]
    public void An_unreadable_cell_is_left_blank_and_named()
    {
        var read = Read.OfText(Clean.Replace("4.9", "#N/A"));
        Assert.Equal("3599.5 -2.345 52.405 NaN 2.34", read.Summary()[0]);
        Assert.Contains("'#N/A' under Cond.1[mS/m] on line 2", Assert.Single(read.Warnings));
    }

    [Fact]
    public void Commas_that_are_both_delimiter_and_decimal_mark_are_refused_by_line() => Assert.Contains(
        "line 2", Assert.Throws<InputException>(() => Read.OfText("x,y,t,nT\n1,5,2,5,10,1,3,25\n")).Message);

    [Fact]
    public void Times_that_have_lost_their_seconds_are_refused_by_line()
    {
        var rows = Enumerable.Range(0, 200).Select(row => $"{row},0,10:{44 + row / 100},1.5\n");
        Assert.Contains("line 2", Assert.Throws<InputException>(() => Read.OfText("x,y,time,nT\n" + string.Concat(rows))).Message);
    }

    [Fact]
    public void A_clock_that_stands_still_is_no_clock() =>
        Assert.False(
            Read.OfText("x,y,time,nT\n" + string.Concat(Enumerable.Range(0, 99).Select(x => $"{x},0,00:00:00,1\n"))).File.HasTimes);
}
