using EmiField.Acquisition.Recording;

namespace EmiField.Acquisition.Tests.Recording;

public sealed class SessionReaderTests : IDisposable
{
    readonly Scratch scratch = new();
    readonly Entry[] entries = Samples.Entries(120);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Segments_come_in_order_of_number_with_a_rescued_one_in_its_place()
    {
        Write("segment-9998.mcap", entries[..30]);
        Write("segment-9999-rescued.mcap", entries[30..60]);
        Write("segment-9999.mcap", entries[60..90]);
        Write("segment-10000.mcap", entries[90..]);
        scratch.Write("._segment-9998.mcap", "left by macOS");
        var reader = new SessionReader(scratch.Folder);
        Assert.Equal(Samples.Text(entries), Samples.Text(reader.Entries()));
        Assert.Empty(reader.Damage);
    }

    [Fact]
    public void Chunks_that_two_segments_share_are_read_once()
    {
        Write("segment-0001.mcap", entries[..70]);
        Write("segment-0002.mcap", entries[30..]);
        Assert.Equal(Samples.Text(entries), Samples.Text(new SessionReader(scratch.Folder).Entries()));
    }

    [Fact]
    public void A_restart_with_the_clock_set_back_is_a_gap_and_no_loss()
    {
        Write("segment-0001.mcap", entries);
        Write("segment-0002.mcap", [.. entries.Select(entry => entry with { Time = entry.Time + 1 })]);
        var audit = RecordingAudit.Of(new(scratch.Folder));
        Assert.Equal(2 * entries.Sum(entry => entry.Data.Length), audit.DeviceBytes.Values.Sum());
        Assert.Equal("the daemon was not recording", Assert.Single(audit.Gaps).Cause);
        Assert.True(audit.IsIntact);
    }

    [Fact]
    public void A_device_that_falls_silent_is_a_gap_and_no_loss()
    {
        Write(
            "segment-0001.mcap",
            [.. entries.Select(entry => entry.Sequence is > 20 and < 80 ? entry with { Topic = "device/gnss" } : entry)]);
        var audit = RecordingAudit.Of(new(scratch.Folder));
        Assert.Equal([new(entries[20].Time, 6, "meter was silent")], audit.Gaps);
        Assert.True(audit.IsIntact);
    }

    void Write(string name, Entry[] content) => File.WriteAllBytes(scratch[name], Samples.Segment(content.Chunk(10)));
}
