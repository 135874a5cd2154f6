using System.Text;
using EmiField.Acquisition.Recording;

namespace EmiField.EndToEnd.Tests.Reliability;

/// <summary>What a daemon has put on the disk so far.</summary>
internal static class Recorded
{
    /// <summary>The folder of the only survey.</summary>
    public static string Session(this Scratch scratch) => Assert.Single(Directory.GetDirectories(scratch["sessions"]));

    public static byte[] Bytes(string path, string device) =>
        [.. Entries(path).Where(entry => entry.Device == device).SelectMany(entry => entry.Data)];

    public static string[] Events(string path) =>
        [.. Entries(path).Where(entry => entry.Topic == Entry.EventTopic).Select(entry => Encoding.UTF8.GetString(entry.Data))];

    static IEnumerable<Entry> Entries(string path) =>
        File.Exists(path) || (Directory.Exists(path) && SessionReader.SegmentsIn(path).Length > 0) ? new SessionReader(path).Entries() : [];
}
