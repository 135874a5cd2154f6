using System.Text.Json;
using EmiField.Acquisition;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Export;
using EmiField.Processing.Inputs;

namespace EmiField.Daemon.Stations;

/// <summary>A survey's folder, held by this daemon alone. It is marked open until the survey is closed on purpose.</summary>
internal sealed class SessionFolder : IDisposable
{
    const string MarkerName = "open.json";
    const string LockName = ".lock";

    readonly FileStream held;

    SessionFolder(string path, FileStream held) => (Path, this.held) = (path, held);

    public string Path { get; }

    /// <summary>A new folder, named for the time and for as much of the survey's name as is safe in a path.</summary>
    public static SessionFolder Create(string sessions, string? name)
    {
        var safe = string.Concat((name ?? "").Take(40).Select(character => char.IsLetterOrDigit(character) ? character : '-')).Trim('-');
        var stem = System.IO.Path.Combine(sessions, $"{DateTime.Now:yyyy-MM-dd_HHmm}{(safe == "" ? "" : "_")}{safe}");
        var made = Enumerable.Range(1, 10_000).Select(copy => copy == 1 ? stem : $"{stem}_{copy}")
            .Where(path => !Directory.Exists(path))
            .Select(path => TryHold(Directory.CreateDirectory(path).FullName))
            .First(folder => folder is not null)!;
        FolderSync.Flush(sessions);
        return made;
    }

    /// <summary>A stored survey, by the name of its folder.</summary>
    public static SessionFolder Reopen(string sessions, string folder)
    {
        var stored = Stored(sessions).Find(stored => stored.Name == folder) ?? throw new InputException($"There is no survey '{folder}'.");
        return TryHold(stored.FullName) ?? throw new InputException($"Another daemon is recording {folder}. Stop it first.");
    }

    /// <summary>The newest survey that a crash left open and that this launch would carry on, with its settings.</summary>
    /// <exception cref="InputException">Another daemon is recording from one of the ports, and the two would split its bytes.</exception>
    public static (SessionFolder Folder, SessionSettings Settings)? LeftOpen(string sessions, string launch, IEnumerable<string> ports)
    {
        (SessionFolder, SessionSettings)? found = null;
        foreach (var stored in Stored(sessions))
        {
            if (ReadMarker(stored.FullName) is not { } marker)
                continue;
            var folder = TryHold(stored.FullName);
            if (folder is null && marker.Settings.Devices.Select(device => device.Port).Intersect(ports).FirstOrDefault() is { } port)
                throw new InputException($"Another daemon is recording {port} into {stored.FullName}. Stop it first.");
            if (folder is not null && found is null && marker.Launch == launch)
                found = (folder, marker.Settings);
            else
                folder?.Dispose();
        }

        return found;
    }

    /// <summary>The folders that hold a recording or are about to, the latest written first.</summary>
    public static List<DirectoryInfo> Stored(string sessions) => !Directory.Exists(sessions)
        ? []
        :
        [
            .. new DirectoryInfo(sessions).EnumerateDirectories()
                .Where(folder => File.Exists(System.IO.Path.Combine(folder.FullName, MarkerName))
                    || SessionReader.SegmentsIn(folder.FullName).Length > 0)
                .OrderByDescending(Modified),
        ];

    public static DateTime Modified(DirectoryInfo folder) =>
        folder.EnumerateFiles("*.mcap").Select(file => file.LastWriteTimeUtc).DefaultIfEmpty(folder.LastWriteTimeUtc).Max();

    /// <param name="launch">The fingerprint of the launch that may carry the survey on.</param>
    public void MarkOpen(string launch, SessionSettings settings)
    {
        var marker = System.IO.Path.Combine(Path, MarkerName);
        try
        {
            AtomicFile.Write(marker, partial =>
            {
                using var file = File.Create(partial);
                file.Write(Json.Bytes(new Marker(launch, settings)));
                file.Flush(flushToDisk: true);
            });
        }
        catch (IOException) when (File.Exists(marker))
        {
            // A full disk must not keep a survey from being carried on in memory. The old mark serves.
        }
    }

    public void MarkClosed()
    {
        try
        {
            File.Delete(System.IO.Path.Combine(Path, MarkerName));
            FolderSync.Flush(Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The mark stays on a disk that has failed, and the next launch carries the survey on.
        }
    }

    public void Dispose() => held.Dispose();

    /// <summary>The system lets go of the lock when its holder dies. Null if another daemon has it.</summary>
    static SessionFolder? TryHold(string path)
    {
        var lockFile = System.IO.Path.Combine(path, LockName);
        try
        {
            return new(path, new(lockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None));
        }
        catch (IOException) when (File.Exists(lockFile))
        {
            return null;
        }
    }

    static Marker? ReadMarker(string folder)
    {
        try
        {
            var marker = JsonSerializer.Deserialize<Marker>(File.ReadAllBytes(System.IO.Path.Combine(folder, MarkerName)), Json.Options);
            return marker?.Settings is null ? null : marker;
        }
        catch (Exception error) when (error is IOException or JsonException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    sealed record Marker(string Launch, SessionSettings Settings);
}
