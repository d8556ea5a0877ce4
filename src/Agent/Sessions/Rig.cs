using AoBci.Agent.Display;
using AoBci.Agent.Outputs;
using AoBci.Agent.Sources;
using AoBci.Agent.Stimuli;

namespace AoBci.Agent.Sessions;

/// <summary>The equipment that sessions run on.</summary>
/// <param name="Folder">Where session files are written.</param>
internal sealed record Rig(StreamDirectory Streams, Func<IClock, IDisplay> OpenDisplay, IClock Clock, string Folder)
{
    /// <summary>Null where nobody could hear.</summary>
    public Func<ISpeaker>? OpenSpeaker { get; init; }

    /// <summary>Null where nothing is remembered between sessions.</summary>
    public TimingFile? Timings { get; init; }

    public TriggerSettings? Trigger { get; init; }

    public LslAnnouncer? Announcer { get; init; }

    /// <summary>Null where nothing is drawn.</summary>
    public StimulusShelf? Shelf { get; init; }

    /// <summary>For tests: lets a real participant's session run on a screen without true vertical sync.</summary>
    public bool AllowsNoVsync { get; init; }

    public Disk Disk { get; init; } = new();

    /// <summary>The ids of all the session files, the latest written first.</summary>
    public IEnumerable<Guid> SessionIds =>
        from file in Directory.Exists(Folder) ? new DirectoryInfo(Folder).GetFiles("*.xdf") : []
        orderby file.LastWriteTimeUtc descending
        let name = Path.GetFileNameWithoutExtension(file.Name)
        where Guid.TryParse(name, out _)
        select Guid.Parse(name);

    public string PathOf(Guid sessionId) => Path.Combine(Folder, $"{sessionId}.xdf");

    /// <summary>It is there once the server holds the file whole.</summary>
    public string ReceiptOf(Guid sessionId) => Path.ChangeExtension(PathOf(sessionId), ".sent");
}
