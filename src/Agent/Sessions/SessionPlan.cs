using AoBci.Agent.Sources;
using AoBci.Agent.Stimuli;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Sessions;

/// <summary>What a session will run with, checked against the rig before anything is opened.</summary>
/// <param name="Streams">The EEG first.</param>
/// <param name="Past">Null for a new session.</param>
internal sealed record SessionPlan(SessionManifest Manifest, IReadOnlyList<(StreamOffer Offer, int StreamId)> Streams, IReadOnlyList<LearnedDecoder> Decoders, Interruption? Past)
{
    private const double UnknownSeconds = 600;
    private const int BytesPerTimestamp = 9;

    /// <exception cref="InputException">The order cannot be carried out on this rig.</exception>
    public static SessionPlan Of(SessionOrder order, Rig rig)
    {
        var protocol = Settle(order);
        var eeg = rig.Streams.Find(order.EegStreamId);
        SessionChecks.CheckStream(protocol, eeg.Info, order.Montage);
        SessionChecks.CheckEmg(protocol, eeg.Info, order.Montage, order.EmgStreamId is null ? null : rig.Streams.Find(order.EmgStreamId).Info);
        SessionChecks.CheckSaved(protocol, order.Decoders.Select(decoder => decoder.Name));
        var others = order.OtherStreamIds.Append(order.EmgStreamId).OfType<string>().Distinct().ToList();
        var manifest = new SessionManifest(
            SessionManifest.CurrentFormatVersion, order.SessionId, DateTimeOffset.UtcNow, Software.Version,
            order.SimulatedParticipant ? SourceKind.Simulated : eeg.Kind, protocol, order.Montage, order.Side, order.Seed)
        {
            EmgStream = order.EmgStreamId is null ? null : SessionStreams.FirstOther + others.IndexOf(order.EmgStreamId),
            BestGold = order.BestGold,
        };

        List<(StreamOffer, int)> streams = [(eeg, SessionStreams.Eeg), .. others.Select((id, index) => (rig.Streams.Find(id), SessionStreams.FirstOther + index))];
        if (protocol.FollowsMarkers)
        {
            // Last, because a sender may start its trials the moment that this stream has a listener.
            var markers = order.MarkerStreamId ?? throw new InputException("This protocol follows markers. Choose the stream that carries them.");
            streams.Add((rig.Streams.Find(markers), SessionStreams.FollowedMarkers));
        }

        return new SessionPlan(manifest, streams, order.Decoders, null).Checked(rig, Schedule.DurationSeconds(protocol));
    }

    /// <exception cref="InputException">A stream is gone.</exception>
    public static SessionPlan After(Interruption past, Rig rig)
    {
        List<(StreamOffer, int)> streams = [];
        foreach (var header in past.Sources)
        {
            // The file keeps the origin of the EEG only, and calls any signal of a simulated participant simulated.
            var isKindKnown = header.StreamId == SessionStreams.Eeg && past.Manifest.Source != SourceKind.Simulated;
            var identity = StreamIdentity.Of(header, isKindKnown ? past.Manifest.Source : null);
            streams.Add((rig.Streams.FindAgain(identity), header.StreamId));
        }

        return new SessionPlan(past.Manifest, streams, [], past).Checked(rig, past.LastScene?.SecondsLeft);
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

    private SessionPlan Checked(Rig rig, double? seconds)
    {
        StimulusShelf.TargetsOf(Manifest.Protocol).ForEach(target => rig.Shelf?.Require(target.Shown!));
        var needed = (seconds ?? UnknownSeconds) * Streams.Sum(stream => stream.Offer.Info.NominalRateHz * (BytesPerTimestamp + (sizeof(float) * stream.Offer.Info.Channels.Count)));
        try
        {
            return rig.Disk.FreeBytes(rig.Folder) is var free && free >= needed
                ? this
                : throw new InputException($"The session needs about {Math.Ceiling(needed / 1e6)} MB, and the station's disk has {free / 1_000_000} MB free. Free some space first.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{rig.Folder}: the session's file cannot be made there. {fault.Message} Check the folder and its permissions.", fault);
        }
    }
}
