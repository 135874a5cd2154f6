using EmiField.Acquisition;
using EmiField.Acquisition.Links;
using EmiField.Acquisition.Recording;
using EmiField.Processing.Inputs;
using EmiField.Processing.Live;
using EmiField.Processing.Settings;
using EmiField.Processing.Surveys;

namespace EmiField.Daemon.Stations;

/// <summary>The station of <c>run</c> and <c>demo</c>: it has one session at a time, which the operator starts and finishes.</summary>
internal sealed class FieldStation(DeviceSetup setup, LiveOutput output) : IStation
{
    const int LongestName = 200;

    readonly Lock gate = new();
    volatile Session? session;
    Task? probing;
    string launch = "";
    bool disposed;

    bool IsRecording => session is { IsClosed: false, Disks: not null };

    /// <summary>Carries on the survey that a crash left open, or else records the devices of the launch, if there are any.</summary>
    public FieldStation Begin(string? name)
    {
        var launched = setup.Launched();
        launch = name + setup.Fingerprint();
        var ports = launched?.Devices.Select(device => device.Port) ?? [];
        if (!setup.IsSimulated && SessionFolder.LeftOpen(setup.Settings.Sessions, launch, ports) is var (folder, settings))
            Start(WithPortsOf(launched, settings), folder);
        else if (launched is not null)
            Start(launched with { Name = name }, SessionFolder.Create(setup.Settings.Sessions, name));
        return this;

        // After a reboot the same devices may be named with other ports.
        static SessionSettings WithPortsOf(SessionSettings? now, SessionSettings then) => then with
        {
            Devices = [.. then.Devices.Select(device => device with { Port = PortIn(now, device.Name) ?? device.Port })],
        };

        static string? PortIn(SessionSettings? settings, string name) => settings?.Devices.FirstOrDefault(same => same.Name == name)?.Port;
    }

    public StationView View()
    {
        if (session is not { } current)
            return new(StationState.Idle);
        var state = current.IsClosed ? StationState.Finished
            : current.Disks is null ? StationState.Monitoring
            : current.Pipeline.Feed.Actions.Current?.Action.Kind == ActionKind.Pause ? StationState.Paused
            : StationState.Recording;
        Alarm[] stopped = current.Pipeline.Failure is { } failure
            ? [new("processing", AlarmLevel.Alarm, $"{failure} The map has stopped{(current.Disks is null ? "" : "; recording goes on")}.")]
            : [];
        return new(state)
        {
            Live = current.Pipeline.Live,
            Feed = current.Pipeline.Feed,
            Name = current.Settings.Name,
            Folder = current.Disks?.Folder.Path,
            Now = current.Now,
            Links = current.Links,
            Record = current.IsClosed ? null : current.Record,
            IsCatchingUp = current.Pipeline.IsCatchingUp || current.Pipeline.Failure is not null,
            RecordedBytes = current.Disks?.RecordedBytes,
            FreeBytes = current.Disks?.FreeBytes,
            Alarms = [.. current.Disks?.Alarms(setup.Settings.LowDiskMb) ?? [], .. stopped],
        };
    }

    public object? Obey(OperatorCommand command)
    {
        lock (gate)
        {
            if (disposed)
                throw new InputException("The daemon is stopping.");
            switch (command.Type)
            {
                case CommandType.Ports:
                    return probing is { IsCompleted: false } ? probing : probing = PortOverview.OfAsync(setup, session?.Links ?? []);
                case CommandType.Surveys:
                    return new { Surveys = SessionFolder.Stored(setup.Settings.Sessions).Take(200).Select(Describe).ToList() };
                case CommandType.Monitor or CommandType.Record or CommandType.Resume:
                    Switch(command);
                    return null;
                case CommandType.Finish:
                    Reading().Close();
                    return null;
                case CommandType.Replay:
                    throw new InputException("This is no replay.");
                default:
                    var current = Reading();
                    var calibrations = setup.IsSimulated ? current.Disks?.Folder.Path ?? Path.GetTempPath() : setup.Settings.Calibrations;
                    return new OperatorActions(current, calibrations).Take(command);
            }
        }
    }

    public (SurveyInput Input, string Folder) Exportable() => session?.Disks?.Folder.Path is { } folder
        ? (SurveyInput.Open(folder, SettingsLayers.None), Path.Combine(folder, "export"))
        : throw new InputException("Nothing has been recorded to export. Start or resume a survey first.");

    public void Dispose()
    {
        lock (gate)
        {
            if (!disposed)
                session?.Dispose();
            disposed = true;
        }
    }

    static object Describe(DirectoryInfo folder)
    {
        string? name;
        try
        {
            name = Recorded(folder.FullName).FirstOrDefault()?.Name;
        }
        catch (Exception error) when (Failures.IsForeseen(error))
        {
            name = null;
        }

        var bytes = folder.EnumerateFiles("*.mcap").Sum(file => file.Length);
        return new { Name = name ?? folder.Name, Folder = folder.Name, Modified = SessionFolder.Modified(folder), Bytes = bytes };
    }

    static IEnumerable<SessionSettings> Recorded(string path) =>
        new SessionReader(path).Entries().Where(entry => entry.Topic == Entry.SettingsTopic).Select(RecordingFeed.Read<SessionSettings>);

    Session Reading() =>
        session is { IsClosed: false } current ? current : throw new InputException("No survey is running. Start one first.");

    void Switch(OperatorCommand command)
    {
        if (IsRecording)
            throw new InputException("A survey is being recorded. Finish it first.");
        if (session?.Disks?.IsUnsaved == true)
            throw new InputException("The last survey is not on the disk yet. Free the disk first.");
        if (command.Name?.Length > LongestName)
            throw new SettingsException($"A survey's name has at most {LongestName} characters.");

        // Two readers of one port would split its bytes between them.
        if (probing is { IsCompleted: false })
            Task.WaitAny([probing], PortProbe.LongestListen);
        var chosen = command.Devices is { } devices ? setup.Chosen(devices) : null;
        if (command.Type == CommandType.Resume)
        {
            var stored = SessionFolder.Reopen(setup.Settings.Sessions, command.Folder ?? throw command.Lacks("folder"));
            Start(() => LastSettings(stored.Path) is var last && chosen is { } ? last with { Devices = chosen.Devices } : last, stored);
            return;
        }

        var settings = chosen ?? (session is { } earlier ? setup.Again(earlier.Settings) : throw command.Lacks("devices"));
        var folder = command.Type == CommandType.Record ? SessionFolder.Create(setup.Settings.Sessions, command.Name) : null;
        Start(settings with { Name = command.Name }, folder);
    }

    static SessionSettings LastSettings(string folder) =>
        SessionReader.SegmentsIn(folder).Reverse().SelectMany(Recorded).FirstOrDefault()
        ?? throw new InputException($"{Path.GetFileName(folder)} has no readable settings. Start a new survey.");

    void Start(SessionSettings settings, SessionFolder? folder) => Start(() => settings, folder);

    void Start(Func<SessionSettings> find, SessionFolder? folder)
    {
        try
        {
            var settings = find();
            folder?.MarkOpen(launch, settings);
            session?.Dispose();
            session = new(settings, folder, setup.IsSimulated ? null : setup.Settings.Mirror, output);
        }
        catch
        {
            folder?.Dispose();
            throw;
        }
    }
}
