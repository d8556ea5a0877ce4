using AoBci.Agent.Display;
using AoBci.Agent.Sources;
using AoBci.Agent.Stimuli;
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
        var protocol = Settle(order);
        var eeg = rig.Streams.Find(order.EegStreamId);
        SessionChecks.CheckStream(protocol, eeg.Info, order.Montage);
        SessionChecks.CheckEmg(protocol, eeg.Info, order.Montage, order.EmgStreamId is null ? null : rig.Streams.Find(order.EmgStreamId).Info);
        SessionChecks.CheckSaved(protocol, order.Decoders.Select(decoder => decoder.Name));
        Shelf = rig.Shelf;
        StimulusShelf.TargetsOf(protocol).ForEach(target => Shelf?.Require(target.Shown!));

        var others = order.OtherStreamIds.Append(order.EmgStreamId).OfType<string>().Distinct().ToList();
        Manifest = new SessionManifest(
            SessionManifest.CurrentFormatVersion, order.SessionId, DateTimeOffset.UtcNow, Software.Version,
            order.SimulatedParticipant ? SourceKind.Simulated : eeg.Kind, protocol, order.Montage, order.Side, order.Seed)
        {
            EmgStream = order.EmgStreamId is null ? null : SessionStreams.FirstOther + others.IndexOf(order.EmgStreamId),
            BestGold = order.BestGold,
        };

        List<(string Id, int StreamId)> wanted = [(eeg.Id, SessionStreams.Eeg), .. others.Select((id, index) => (id, SessionStreams.FirstOther + index))];
        if (protocol.FollowsMarkers)
        {
            // Last, because a sender may start its trials the moment that this stream has a listener.
            wanted.Add((order.MarkerStreamId ?? throw new InputException("This protocol follows markers. Choose the stream that carries them."), SessionStreams.FollowedMarkers));
        }

        try
        {
            Speaker = protocol.Blocks.SelectMany(protocol.PhasesOf).Any(phase => phase.Beep) ? rig.OpenSpeaker?.Invoke() : null;
            (Display, Probe) = protocol.FollowsMarkers ? default : (rig.OpenDisplay(), DelayProbe.For(eeg.Info, order.Montage));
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

    public ISpeaker? Speaker { get; }

    public StimulusShelf? Shelf { get; }

    /// <summary>Null without a photodiode.</summary>
    public DelayProbe? Probe { get; }

    public void Dispose()
    {
        Display?.Dispose();
        Speaker?.Dispose();
        _sources.ForEach(source => source.Dispose());
    }

    private static Protocol Settle(SessionOrder order)
    {
        var protocol = ProtocolJson.Parse(order.ProtocolJson, "The protocol");
        if (order.Shift is { } shift && protocol.Presentation is { } presentation)
        {
            ProtocolRules.Check(protocol = protocol with { Presentation = presentation with { Shift = shift } });
        }

        return SessionDraw.Of(protocol, order.Seed, order.Turn);
    }
}
