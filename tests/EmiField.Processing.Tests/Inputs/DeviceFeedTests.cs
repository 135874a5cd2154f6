using EmiField.Acquisition.Profiles;
using EmiField.Processing.Inputs;

namespace EmiField.Processing.Tests.Inputs;

public sealed class DeviceFeedTests
{
    const string Fix = "$GPGGA,,,,,,0,,,,M,,M,,*66\r\n", Other = "$PDLMA,+11.95,+15.4,-0.2,+9.5*60\r\n";

    readonly DeviceFeed feed = new("nmea", ProfileCatalogue.Find("nmea"), null, (_, _, _) => { });

    [Fact]
    public void Half_a_frame_after_a_silence_is_no_sign_of_a_wrong_profile()
    {
        Assert.Equal(0, UselessAfter(10, Fix));
        Assert.Equal(0, UselessAfter(10.1, Other));
        Assert.Equal(0, UselessAfter(60, Fix[..9]));
    }

    [Fact]
    public void Useless_bytes_are_timed_from_the_first_until_a_useful_frame_comes()
    {
        Assert.Equal(0, UselessAfter(10, "noise"));
        Assert.Equal(5, UselessAfter(15, Other));
        Assert.Equal(0, UselessAfter(16, Fix));
    }

    double UselessAfter(double seconds, string text)
    {
        feed.Decode(System.Text.Encoding.ASCII.GetBytes(text), (long)(1e9 * seconds));
        return Math.Round(feed.UselessSeconds, 6);
    }
}
