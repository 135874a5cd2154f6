namespace EmiField.Acquisition.Recording;

/// <summary>A time in which nothing was recorded, from all devices or from one.</summary>
/// <param name="IsLoss">Whether data that had been read are missing, as opposed to none having come.</param>
internal sealed record Gap(long From, double Seconds, string Cause, bool IsLoss = false);

/// <summary>What a recording holds, and what is missing from it.</summary>
internal sealed record RecordingAudit(
    SortedDictionary<string, long> DeviceBytes, IReadOnlyList<Gap> Gaps, IReadOnlyList<Damage> Damage, IReadOnlyList<string> Unclosed)
{
    const double SilenceSeconds = 2.5;

    /// <summary>Whether not one entry could be read.</summary>
    public bool IsEmpty { get; private init; }

    public bool IsIntact => !IsEmpty && Damage.Count == 0 && !Gaps.Any(gap => gap.IsLoss);

    public static RecordingAudit Of(SessionReader reader)
    {
        SortedDictionary<string, long> bytes = new(StringComparer.Ordinal);
        Dictionary<string, long> heard = [];
        List<Gap> gaps = [];
        Entry? last = null;
        foreach (var entry in reader.Entries())
        {
            var restarts = entry.Sequence <= last?.Sequence;
            var missing = entry.Sequence - (restarts || last is null ? 0 : last.Sequence + 1);
            if (restarts || missing > 0)
            {
                EndSilences(last?.Time ?? 0);
                var from = last?.Time ?? entry.Time;
                var cause = missing > 0 ? $"{missing} entries are missing" : "the daemon was not recording";
                gaps.Add(new(from, Math.Max(0, entry.Time - from) * 1e-9, cause, missing > 0));
            }

            if (entry.Device is { } device)
            {
                bytes[device] = bytes.GetValueOrDefault(device) + entry.Data.Length;
                NoteSilence(device, entry.Time);
                heard[device] = entry.Time;
            }

            last = entry;
        }

        EndSilences(last?.Time ?? 0);
        return new(bytes, [.. gaps.OrderBy(gap => gap.From)], reader.Damage, reader.Unclosed) { IsEmpty = last is null };

        void NoteSilence(string device, long until)
        {
            if (heard.TryGetValue(device, out var since) && (until - since) * 1e-9 > SilenceSeconds)
                gaps.Add(new(since, (until - since) * 1e-9, $"{device} was silent"));
        }

        void EndSilences(long time)
        {
            foreach (var device in heard.Keys)
                NoteSilence(device, time);
            heard.Clear();
        }
    }
}
