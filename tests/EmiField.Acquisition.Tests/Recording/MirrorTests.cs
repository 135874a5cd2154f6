using EmiField.Acquisition.Recording;

namespace EmiField.Acquisition.Tests.Recording;

public sealed class MirrorTests : IDisposable
{
    readonly Scratch original = new(), copy = new();

    public void Dispose()
    {
        original.Dispose();
        copy.Dispose();
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(33, 2)]
    [InlineData(250, 1)]
    [InlineData(260, 1)]
    public void A_copy_gets_what_it_lacks_and_nothing_twice(int copied, int segments)
    {
        var entries = Samples.Entries(260);
        File.WriteAllBytes(original[SegmentNames.Of(1)], Samples.Segment(entries[..250].Chunk(10)));
        File.WriteAllBytes(copy[SegmentNames.Of(1)], Samples.Segment(entries[..copied].Chunk(7)));
        Mirror.CatchUp(copy.Folder, new(original.Folder));
        Assert.Equal(Samples.Text(entries[..Math.Max(copied, 250)]), Samples.Text(new SessionReader(copy.Folder).Entries()));
        Assert.Equal(segments, SessionReader.SegmentsIn(copy.Folder).Length);
    }
}
