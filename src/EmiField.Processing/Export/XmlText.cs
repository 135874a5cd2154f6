using System.Text;

namespace EmiField.Processing.Export;

internal static class XmlText
{
    /// <summary>A user's text, with the characters that XML cannot hold replaced.</summary>
    public static string Of(string text) => string.Concat(text.EnumerateRunes().Select(
        rune => rune.Value is (< ' ' and not ('\t' or '\n' or '\r')) or 0xfffe or 0xffff ? Rune.ReplacementChar : rune));
}
