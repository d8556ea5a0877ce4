using System.Text.Json;
using AoBci.Agent.Sources.Lsl;
using AoBci.Core;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Agent.Outputs;

/// <summary>Publishes markers and decisions over LSL. It outlasts sessions, so that other programs can be listening before one starts.</summary>
internal sealed class LslAnnouncer(IClock clock) : IDisposable
{
    private readonly LslOutlet _markers = new(SessionStreams.MarkersInfo, $"{LslCatalog.OutputPrefix}{Environment.MachineName}/markers", clock);
    private readonly LslOutlet _decisions = new(DecisionsInfo, $"{LslCatalog.OutputPrefix}{Environment.MachineName}/decisions", clock);

    public static StreamInfo DecisionsInfo { get; } = new("AoBci Decisions", "Markers", 0, SampleFormat.Text, [new("Decision")]);

    public void PushMarkers(XdfChunk.Texts markers) => _markers.Push(markers);

    public void PushDecision(double time, DecisionMessage message)
    {
        var json = JsonSerializer.Serialize(message, StoredJson.Options);
        _decisions.Push(new XdfChunk.Texts(0, [time], [json]));
    }

    public void Dispose()
    {
        _markers.Dispose();
        _decisions.Dispose();
    }
}
