using System.Security.Cryptography;
using EmiField.Acquisition.Recording;

namespace EmiField.EndToEnd.Tests.Reliability;

public sealed class FormatTests : IDisposable
{
    static readonly string Format1 = Path.Combine(Outside.Repository, "tests", "recordings", "format-1");

    readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <remarks>The hashes are of the bytes as @mcap/core reads them.</remarks>
    [Theory]
    [InlineData("dualem-21s", "68afe490a18acf16ac4f3d13367c7e180a407e079be96090b1944cf6020dcc10")]
    [InlineData("nmea", "785fb4bf8ef6241cb33202aa92ef43beda441231c2634a63f3703847133e61bd")]
    public void A_recording_of_format_1_gives_its_bytes(string device, string sha256) => Assert.Equal(
        sha256,
        Convert.ToHexStringLower(SHA256.HashData(Emifield.Run(scratch.Folder, "dump", Format1, "--device", device).Succeeded().Bytes)));

    [Fact]
    public void A_recording_of_format_1_is_verified_and_processed()
    {
        var verified = Emifield.Run(scratch.Folder, "verify", Format1).Succeeded().Output;
        Assert.Contains("the daemon was not recording", verified);
        Assert.Contains("segment-0001.mcap was not closed", verified);
        Emifield.Run(scratch.Folder, ["process", Format1, "--out", "out", .. Cheap.Inversion]).Succeeded();
        Assert.Equal(1 + 351, File.ReadAllLines(scratch["out/soundings.csv"]).Length);
        Assert.True(File.Exists(scratch["out/maps/hcp1_conductivity.tif"]));
    }

    [Fact]
    public void Verify_names_a_damaged_chunk_and_its_gap_and_dump_gives_the_rest()
    {
        var bytes = File.ReadAllBytes(Path.Combine(Format1, "segment-0002.mcap"));
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(scratch["segment-0001.mcap"], bytes);
        var verified = Emifield.Run(scratch.Folder, "verify", ".");
        Assert.Equal(1, verified.ExitCode);
        Assert.Matches(@"damage: \d+ bytes at offset \d+ of segment-0001.mcap\ngap: .* entries are missing", verified.Output);
        var dumped = Emifield.Run(scratch.Folder, "dump", ".", "--device", "nmea").Succeeded();
        Assert.Contains("damaged bytes", dumped.Errors);
        Assert.Equal(Recorded.Bytes(Format1, "nmea")[^1000..], dumped.Bytes[^1000..]);
    }

    [Fact]
    public void Verify_does_not_call_an_empty_file_intact()
    {
        var verified = Emifield.Run(scratch.Folder, "verify", scratch.Write("segment-0001.mcap", ""));
        Assert.Equal(1, verified.ExitCode);
        Assert.Contains("empty:", verified.Output);
    }

    [Fact]
    public void An_independent_mcap_reader_reads_what_is_written_today()
    {
        Entry[] entries = [.. new SessionReader(Format1).Entries()];
        using (var recorder = new Recorder(() => new SegmentFile(scratch.Folder)))
            Array.ForEach(entries, recorder.Add);
        Assert.Equal([.. entries.Select(Line), "end"], ReadIndependently(scratch["segment-0001.mcap"]));
    }

    [Fact]
    public void An_independent_mcap_reader_reads_a_segment_that_a_kill_left_open()
    {
        var segment = Path.Combine(Format1, "segment-0001.mcap");
        Assert.Equal(new SessionReader(segment).Entries().Select(Line), ReadIndependently(segment));
    }

    static string Line(Entry entry) => $"{entry.Topic} {entry.Time} {entry.Sequence} {Convert.ToBase64String(entry.Data)}";

    static string[] ReadIndependently(string segment)
    {
        var script = Path.Combine(Outside.Repository, "tests", "EmiField.EndToEnd.Tests", "Reliability", "read-mcap.cjs");
        return Outside.Run("node", [script, Path.Combine(Outside.Repository, "src", "EmiField.Viewer"), segment]).TrimEnd().Split('\n');
    }
}
