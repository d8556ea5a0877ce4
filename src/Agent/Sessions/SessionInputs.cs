using AoBci.Agent.Display;
using AoBci.Agent.Sources;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Sessions;

/// <summary>An order, checked, with its streams and screen open. Nothing has been written yet, so a refusal leaves no trace.</summary>
internal sealed class SessionInputs : IDisposable
{
    private readonly List<ISource> _sources = [];

    /// <exception cref="InputException">The order cannot be carried out on this rig.</exception>
    public SessionInputs(SessionOrder order, Rig rig)
    {
        var protocol = ProtocolJson.Parse(order.ProtocolJson, "The protocol");
        var eeg = rig.Streams.Find(order.EegStreamId);
        SessionChecks.CheckStream(protocol, eeg.Info, order.Montage);
        SessionChecks.CheckSaved(protocol, order.Decoders.Select(decoder => decoder.Name));
        Manifest = new SessionManifest(
            SessionManifest.CurrentFormatVersion, order.SessionId, DateTimeOffset.UtcNow, Software.Version,
            order.SimulatedParticipant ? SourceKind.Simulated : eeg.Kind, protocol, order.Montage, order.Side, order.Seed);

        List<(string Id, int StreamId)> wanted = [(eeg.Id, SessionStreams.Eeg), .. order.OtherStreamIds.Select((id, index) => (id, SessionStreams.FirstOther + index))];
        if (protocol.FollowsMarkers)
        {
            // Last, because a sender may start its trials the moment that this stream has a listener.
            wanted.Add((order.MarkerStreamId ?? throw new InputException("This protocol follows markers. Choose the stream that carries them."), SessionStreams.FollowedMarkers));
        }

        try
        {
            Display = protocol.FollowsMarkers ? null : rig.OpenDisplay();
            StartTime = rig.Clock.Now;
            var context = new SourceContext(rig.Clock, StartTime, order.Seed, order.Montage.MainsHz);
            wanted.ForEach(stream => _sources.Add(rig.Streams.Open(stream.Id, stream.StreamId, context)));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public SessionManifest Manifest { get; }

    public double StartTime { get; }

    /// <summary>The EEG first.</summary>
    public IReadOnlyList<ISource> Sources => _sources;

    /// <summary>Null where other software presents.</summary>
    public IDisplay? Display { get; }

    public void Dispose()
    {
        Display?.Dispose();
        _sources.ForEach(source => source.Dispose());
    }
}
