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
        ["a month's name"] = text => text.Replace("\t00:", "\t4 May 2026 00:").Replace("\t01:", "\t4 May 2026 01:"),
        ["packed times"] = text => text.Replace("Time", "HhMmSs").Replace("00:59:59", "005959").Replace("01:00:00", "010000"),
        ["milliseconds since 1970"] = text => text.Replace("00:59:59.5", "1777856399500").Replace("01:00:00.5", "1777856400500"),
        ["full-width digits"] = text => text.Replace("4.9", "\uFF14\uFF0E\uFF19"),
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
    public void A_clock_that_stands_still_is_no_clock() => Assert.False(
        Read.OfText("x,y,time,nT\n" + string.Concat(Enumerable.Range(0, 99).Select(x => $"{x},0,00:00:00,1\n"))).File.HasTimes);

    [Theory]
    [InlineData("46146.5 46146.50001157407 46146.50002314815", "43200 43201 43202", "a spreadsheet's days")]
    [InlineData("0.99998842593 0 0.00001157407 0.00002314815", "86399 86400 86401 86402", "a spreadsheet's days")]
    [InlineData("101058 101059 101100", "36658 36659 36660", null)]
    [InlineData("58 59 60", "58 59 60", null)]
    [InlineData("50:00.0 50:01.0 21:00.0", "3000 3001 4860", null)]
    [InlineData("0:0:2 0:0:1 0:0:0 23:59:59 23:59:58 23:59:57", "86397 86398 86399 86400 86401 86402", "not in the order")]
    [InlineData("30 10 50 20 60 40 15", "10 15 20 30 40 50 60", "not in the order")]
    public void Times_are_read_in_the_unit_and_order_that_they_show(string cells, string seconds, string? warning)
    {
        var read = Read.OfText("x,y,time,nT\n" + string.Concat(cells.Split(' ').Select(time => $"0,0,{time},1\n")));
        Assert.Equal(seconds, string.Join(" ", read.Rows.Select(row => row.Time)));
        Assert.Equal(warning is null ? [] : [true], read.Warnings.Select(text => text.Contains(warning!)));
    }

    [Fact]
    public void A_clock_that_starts_again_on_each_short_line_is_no_clock() => Assert.False(
        Read.OfText(
            "x,y,t,nT\n" + string.Concat(Enumerable.Range(0, 99).Select(row => $"{row / 9},{row % 9},{row % 9},1\n"))
        ).File.HasTimes);
}
