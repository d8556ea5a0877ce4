using System.Text.Json;
using AoBci.Agent.Sources.Lsl;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Outputs;

/// <summary>Publishes markers and decisions over LSL. It outlasts sessions, so that other programs can be listening before one starts.</summary>
internal sealed class LslAnnouncer(IClock clock) : IDisposable
{
    private readonly LslOutlet _markers = new(SessionStreams.MarkersInfo, $"{LslCatalog.OutputPrefix}{Environment.MachineName}/markers", clock);
    private readonly LslOutlet _decisions = new(DecisionsInfo, $"{LslCatalog.OutputPrefix}{Environment.MachineName}/decisions", clock);

    public static StreamInfo DecisionsInfo { get; } = new("AoBci Decisions", "Markers", 0, SampleFormat.Text, [new("Decision")]);

    public void Accept(XdfChunk chunk, Protocol protocol)
    {
        if (chunk is XdfChunk.Texts { StreamId: SessionStreams.Markers })
        {
            _markers.Push(chunk);
        }

        foreach (var (time, happened) in SessionStreams.EventsIn(chunk))
        {
            string? Name(int? decided) => decided is { } index ? protocol.Classes[index].Marker : null;
            object? message = happened switch
            {
                SessionEvent.Decided trial => new { Event = "decided", trial.Trial, Cued = Name(trial.Cued), Chosen = Name(trial.Chosen), Correct = trial.Chosen == trial.Cued },
                SessionEvent.WindowDecided window => new { Event = "windowDecided", window.Trial, Chosen = Name(window.Chosen) },
                _ => null,
            };
            if (message is not null)
            {
                _decisions.Push(new XdfChunk.Texts(0, [time], [JsonSerializer.Serialize(message, StoredJson.Options)]));
            }
        }
    }

    public void Dispose()
    {
        _markers.Dispose();
        _decisions.Dispose();
    }
}
