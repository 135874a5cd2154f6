using System.Text;
using EmiField.Acquisition.Drivers;
using EmiField.Acquisition.Profiles;

namespace EmiField.Acquisition.Tests.Drivers;

/// <summary>All that a profile makes of some bytes.</summary>
internal sealed record Decoded(List<Message> Messages, long Good, long Damaged)
{
    public List<PositionMessage> Positions => [.. Messages.OfType<PositionMessage>()];

    public string[] AsJson => [.. Messages.Select(message => Encoding.UTF8.GetString(Json.Bytes(message)))];

    public static Decoded Of(string profile, string text) => Of(ProfileCatalogue.Find(profile), [Encoding.Latin1.GetBytes(text)]);

    public static Decoded OfCapture(string profile, string capture) =>
        Of(ProfileCatalogue.Find(profile), [File.ReadAllBytes(Outside.Data($"captures/{capture}"))]);

    public static Decoded Of(Profile profile, IEnumerable<byte[]> pieces)
    {
        List<Message> messages = [];
        var decoder = new StreamDecoder(profile);
        foreach (var piece in pieces)
            decoder.Decode(piece, 0, (message, _) => messages.Add(message));
        decoder.End();
        return new(messages, decoder.GoodFrames, decoder.DamagedFrames);
    }

    public T Only<T>() => Assert.Single(Messages.OfType<T>());
}
