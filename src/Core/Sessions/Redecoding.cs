using AoBci.Core.Messages;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Core.Sessions;

/// <summary>A stored session's live decisions, beside those that its raw signal gives when it is decoded again.</summary>
internal sealed record Redecoding(IReadOnlyList<SessionEvent.Decided> Live, IReadOnlyList<SessionEvent.Decided> Offline)
{
    /// <summary>What follows the last whole chunk, and so was not decoded.</summary>
    public long UnreadBytes { get; init; }

    public static Redecoding Of(string path) => InputFile.Named(path, () => Read(path));

    private static Redecoding Read(string path)
    {
        List<SessionEvent.Decided> live = [];
        List<SessionEvent> offline = [];
        SessionDecoder? decoder = null;
        using var file = InputFile.Open(path);
        var parser = new XdfParser();
        try
        {
            foreach (var chunk in parser.Read(file))
            {
                var events = SessionStreams.EventsIn(chunk).Select(timed => timed.Event).ToList();
                live.AddRange(events.OfType<SessionEvent.Decided>());
                decoder ??= events is [SessionEvent.Opened opened] ? new SessionDecoder(opened.Manifest, offline.Add) : null;
                decoder?.Accept(chunk);
            }
        }
        catch (InvalidDataException fault)
        {
            throw new InputException($"It cannot be decoded again, for {fault.Message}. Give an undamaged session file.", fault);
        }

        return decoder is null
            ? throw new InputException("It is not an AoBciWeb session. Use aobci evaluate for other recordings.")
            : new Redecoding(live, [.. offline.OfType<SessionEvent.Decided>()])
            {
                UnreadBytes = file.Length - parser.Position,
            };
    }
}
