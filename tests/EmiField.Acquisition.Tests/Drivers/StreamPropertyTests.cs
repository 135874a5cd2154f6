using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Tests.Drivers;

public sealed class StreamPropertyTests
{
    const int Seeds = 40;

    public static TheoryData<string> Profiles => Simulated.LiveProfiles;

    [Theory]
    [MemberData(nameof(Profiles))]
    public void Any_splitting_of_a_stream_gives_the_same_readings(string name)
    {
        var profile = ProfileCatalogue.Find(name);
        byte[] clean = [.. Simulated.Transmissions(profile, 12).SelectMany(bytes => bytes)];
        Assert.Equal(0, Decoded.Of(profile, [clean]).Damaged);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var stream = seed % 2 == 0 ? clean : Mutated(clean, random);
            var (whole, split) = (Decoded.Of(profile, [stream]), Decoded.Of(profile, Pieces(stream, random, 1 + seed * seed / 8)));
            Assert.Equal(whole.AsJson, split.AsJson);
            Assert.Equal((whole.Good, whole.Damaged), (split.Good, split.Damaged));
        }
    }

    [Theory]
    [MemberData(nameof(Profiles))]
    public void A_parser_survives_arbitrary_bytes_and_recovers_at_the_next_good_frame(string name)
    {
        var profile = ProfileCatalogue.Find(name);
        var frames = Simulated.Transmissions(profile, 3);
        var expected = Decoded.Of(profile, frames).AsJson;
        Assert.True(expected.Length >= 3);

        // With no start mark, a frame begins only where another ends.
        byte[] boundary = frames[0][0] is (byte)'$' or (byte)'%' ? [] : [frames[0][^1]];
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var noise = new byte[random.Next(1, 3000)];
            random.NextBytes(noise);
            var rubbish = (seed % 4) switch
            {
                0 => noise,
                1 => random.GetItems<byte>(frames[0], noise.Length),
                2 => [.. noise.Select(value => (byte)('0' + value % 10))],
                _ => [.. Enumerable.Range(0, 30).SelectMany(_ => Mutated(frames[0], random))],
            };
            Assert.Equal(expected, Decoded.Of(profile, [rubbish, boundary, .. frames]).AsJson[^expected.Length..]);
        }
    }

    [Fact]
    public void Any_splitting_of_a_real_damaged_capture_gives_the_same_readings()
    {
        var (profile, random) = (ProfileCatalogue.Find("dualem-1h"), new Random(1));
        var capture = File.ReadAllBytes(Outside.Data("captures/dualem/dualem-1h-2019-lossy.nmea"));
        var expected = Decoded.Of(profile, [capture]).AsJson;
        foreach (var longest in new[] { 1, 7, 64, 4096 })
            Assert.Equal(expected, Decoded.Of(profile, Pieces(capture, random, longest)).AsJson);
    }

    static IEnumerable<byte[]> Pieces(byte[] stream, Random random, int longest)
    {
        for (var start = 0; start < stream.Length;)
            yield return stream[start..(start = Math.Min(stream.Length, start + random.Next(1, longest + 1)))];
    }

    static byte[] Mutated(byte[] bytes, Random random) => [.. bytes.SelectMany<byte, byte>(value => random.Next(80) switch
    {
        0 => [],
        1 => [value, value],
        2 => [(byte)random.Next(256)],
        3 => [bytes[random.Next(bytes.Length)]],
        _ => [value],
    })];
}
