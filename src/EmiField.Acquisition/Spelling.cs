namespace EmiField.Acquisition;

/// <summary>Finds the key, flag or name that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    /// <summary>A question to put after an error, with a blank before it; empty if nothing known is close.</summary>
    public static string Hint(string typed, IEnumerable<string> known) => (
        from name in known
        let slips = Slips(Bare(typed), Bare(name))
        where slips <= Math.Min(2, Bare(typed).Length / 3)
            || (Bare(typed).Length > 2 && Bare(name).StartsWith(Bare(typed), StringComparison.Ordinal))
        orderby slips
        select $" Did you mean '{name}'?").FirstOrDefault("");

    static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Take(64)).ToUpperInvariant();

    /// <summary>How many letters are wrong, missing, extra or swapped with their neighbour (the Damerau-Levenshtein distance).</summary>
    static int Slips(string first, string second)
    {
        var slips = new int[first.Length + 1, second.Length + 1];
        for (var i = 0; i <= first.Length; i++)
        {
            for (var j = 0; j <= second.Length; j++)
            {
                slips[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    1 + Math.Min(slips[i - 1, j], slips[i, j - 1]), slips[i - 1, j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                    slips[i, j] = Math.Min(slips[i, j], slips[i - 2, j - 2] + 1);
            }
        }
        return slips[first.Length, second.Length];
    }
}
