using System.Diagnostics;
using EmiField.Acquisition.Recording;

namespace EmiField.Acquisition.Tests.Recording;

public sealed class RecorderTests : IDisposable
{
    static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    readonly Scratch scratch = new();
    readonly FakeDisk disk = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_power_cut_keeps_all_that_was_called_safe_with_no_close()
    {
        var (entries, clock) = (Samples.Entries(100), Stopwatch.StartNew());
        var (added, longestWait) = (new List<TimeSpan>(), TimeSpan.Zero);
        using var recorder = new Recorder(disk.Open);
        foreach (var entry in entries)
        {
            recorder.Add(entry);
            added.Add(clock.Elapsed);
            Thread.Sleep(15);
            var safe = recorder.SyncedBytes;
            var kept = safe == 0 ? [] : disk.AfterPowerCut(scratch.Folder).Entries().ToArray();
            Assert.Equal(Samples.Text(entries[..kept.Length]), Samples.Text(kept));
            Assert.True(kept.Sum(one => one.Data.Length) >= safe);
            if (kept.Length < added.Count && clock.Elapsed - added[kept.Length] > longestWait)
                longestWait = clock.Elapsed - added[kept.Length];
        }
        Await(() => recorder.Waiting().Length == 0);
        AssertHolds(entries);
        Figures.Report($"A power cut would have lost {longestWait.TotalSeconds:0.00} s at most");
    }

    [Theory]
    [InlineData(typeof(IOException))]
    [InlineData(typeof(ArgumentOutOfRangeException))]
    public void A_disk_that_fails_and_is_mended_loses_nothing(Type failure)
    {
        var entries = Samples.Entries(60);
        using var recorder = new Recorder(disk.Open);
        Array.ForEach(entries[..20], recorder.Add);
        Await(() => recorder.SyncedBytes > 0);
        disk.WriteFailure = (Exception)Activator.CreateInstance(failure)!;
        Array.ForEach(entries[20..], recorder.Add);
        Await(() => recorder.Failure is not null);
        Assert.False(recorder.Close(TimeSpan.Zero));
        disk.WriteFailure = null;
        Assert.True(recorder.Close(Patience));
        Assert.Null(recorder.Failure);
        AssertHolds(entries);
    }

    [Fact]
    public void A_chunk_that_survives_a_failed_sync_is_read_once()
    {
        var entries = Samples.Entries(60);
        disk.SyncFails = true;
        using var recorder = new Recorder(disk.Open);
        Array.ForEach(entries[..20], recorder.Add);
        Await(() => recorder.Failure is not null);
        Array.ForEach(entries[20..], recorder.Add);
        disk.SyncFails = false;
        Assert.True(recorder.Close(Patience));
        AssertHolds(entries);
    }

    [Fact]
    public void Past_its_bound_the_buffer_drops_and_counts_and_the_audit_finds_the_gap()
    {
        var entries = Samples.Entries(1000);
        disk.WriteFailure = new IOException("No space left on device");
        using var recorder = new Recorder(disk.Open, mostWaitingBytes: 10_000);
        Array.ForEach(entries[..^1], recorder.Add);
        var kept = recorder.Waiting().Length;
        Assert.InRange(kept, 50, 100);
        Assert.Equal(999 - kept, recorder.DroppedEntries);
        disk.WriteFailure = null;
        Await(() => recorder.Waiting().Length == 0);
        recorder.Add(entries[^1]);
        Assert.True(recorder.Close(Patience));
        var loss = Assert.Single(RecordingAudit.Of(disk.AfterPowerCut(scratch.Folder)).Gaps, gap => gap.IsLoss);
        Assert.Equal($"{999 - kept} entries are missing", loss.Cause);
    }

    [Fact]
    public void A_disk_that_hangs_is_a_failure_and_holds_up_nobody()
    {
        var (entries, answer) = (Samples.Entries(40), new TaskCompletionSource());
        disk.Answering = answer.Task;
        using var recorder = new Recorder(disk.Open);
        Array.ForEach(entries[..20], recorder.Add);
        Await(() => recorder.Failure == "the disk does not answer");
        Array.ForEach(entries[20..], recorder.Add);
        Assert.False(recorder.Close(TimeSpan.FromMilliseconds(10)));
        answer.SetResult();
        Assert.True(recorder.Close(Patience));
        AssertHolds(entries);
    }

    [Fact]
    public void A_backlog_is_cut_into_chunks_and_a_long_recording_into_segments()
    {
        var entries = Samples.Entries(1000, bytes: 2000);
        using (var recorder = new Recorder(() => new SegmentFile(scratch.Folder), largestSegmentBytes: 500_000))
            Array.ForEach(entries, recorder.Add);
        var reader = new SessionReader(scratch.Folder);
        Assert.Equal(Samples.Text(entries), Samples.Text(reader.Entries()));
        Assert.Empty(reader.Unclosed);
        Assert.All(SessionReader.SegmentsIn(scratch.Folder), segment => Assert.InRange(new FileInfo(segment).Length, 1, 800_000));
    }

    [Fact]
    public void A_segment_takes_back_what_it_could_not_sync()
    {
        using (var empty = new SegmentFile(scratch.Folder))
            empty.Write([1, 2]);
        using (var torn = new SegmentFile(scratch.Folder))
        {
            torn.Write([3]);
            torn.Sync();
            torn.Write([4]);
        }
        Assert.Equal([scratch["segment-0001.mcap"]], Directory.GetFiles(scratch.Folder));
        Assert.Equal([3], File.ReadAllBytes(scratch["segment-0001.mcap"]));
    }

    static void Await(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(10))
            Assert.True(clock.Elapsed < Patience, "The recorder did not get there.");
    }

    void AssertHolds(Entry[] entries) => Assert.Equal(Samples.Text(entries), Samples.Text(disk.AfterPowerCut(scratch.Folder).Entries()));
}
