using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using AoBci.Web.Sessions;
using AoBci.Web.Stations;

namespace AoBci.Web.Setup;

/// <summary>The choices made so far on the way to a session, and what still stands in its way.</summary>
internal sealed class SetupDraft
{
    private const string UsualProtocol = "hand-auto";

    private StreamInfo? _mapped;

    public IReadOnlyList<ParticipantSummary> Participants { get; set; } = [];

    public IReadOnlyList<ProtocolSummary> Protocols { get; set; } = [];

    public IReadOnlyList<StationSummary> Stations { get; set; } = [];

    public Guid? ParticipantId { get; set; }

    public Guid? VisitId { get; set; }

    public Guid? ProtocolId { get; set; }

    public Guid? StationId { get; set; }

    public string? EegStreamId { get; set; }

    public string? MarkerStreamId { get; set; }

    /// <summary>Empty once the clinician has said that there is none.</summary>
    public string? EmgStreamId { get; set; }

    /// <summary>Null for the protocol's own.</summary>
    public double? Shift { get; set; }

    public HashSet<string> OtherStreamIds { get; } = [];

    public string[] Labels { get; private set; } = [];

    /// <summary>Empty to believe the stream.</summary>
    public string Unit { get; set; } = "";

    public double MainsHz { get; set; } = 50;

    public string Reference { get; set; } = "";

    public bool StartAfresh { get; set; }

    public string DeviationReason { get; set; } = "";

    public IReadOnlyList<EarlierDecoder> EarlierDecoders { get; set; } = [];

    public ProtocolSummary? Protocol => Protocols.FirstOrDefault(protocol => protocol.Id == ProtocolId);

    public StationSummary? Station => Stations.FirstOrDefault(station => station.Id == StationId);

    /// <summary>
    /// Holds came in the same release as the station's other guards, so they show whether it has those.
    /// </summary>
    public string? OutdatedAgentWarning => Station?.Report is { CanHold: false }
        ? "This station's agent is out of date. It does not notice a hidden screen or another room's amplifier, "
            + "and may stimulate in a control block. Have it updated before it is used with a patient."
        : null;

    public IReadOnlyList<StreamOffer> Streams => Station?.Report?.Streams ?? [];

    public StreamOffer? Eeg => Streams.FirstOrDefault(stream => stream.Id == EegStreamId);

    public bool FollowsMarkers => Protocol?.Protocol.FollowsMarkers == true;

    public bool WantsEmg => Protocol?.Protocol.WantsEmg() == true;

    public IEnumerable<StreamOffer> EmgCandidates => Streams.Where(stream => stream.Info.CarriesSignal && stream.Id != EegStreamId);

    public StreamOffer? Emg => WantsEmg ? EmgCandidates.FirstOrDefault(stream => stream.Id == EmgStreamId) : null;

    /// <summary>What the analysis will lack, though the session can run.</summary>
    public IEnumerable<string> Shortfalls => Protocol is { } summary && Eeg is { } eeg ? SessionChecks.Shortfalls(summary.Protocol, eeg.Info, Montage, Emg?.Info) : [];

    public IEnumerable<StreamOffer> OtherStreams => Streams.Where(stream => stream.Id != EegStreamId && stream != Emg && !(FollowsMarkers && stream.Id == MarkerStreamId));

    /// <summary>Every stream that the session would record.</summary>
    public IEnumerable<StreamOffer> ChosenStreams => Streams.Where(stream =>
        stream.Id == EegStreamId
        || stream == Emg
        || (FollowsMarkers && stream.Id == MarkerStreamId)
        || OtherStreamIds.Contains(stream.Id));

    public Montage Montage => new([.. Labels], MainsHz, Unit.Length == 0 ? null : Unit) { Reference = string.IsNullOrWhiteSpace(Reference) ? null : Reference.Trim() };

    /// <summary>Makes the choices that have only one answer, and takes the labels of a newly chosen stream. It never names a channel itself.</summary>
    public void Settle()
    {
        ProtocolId ??= Protocols.FirstOrDefault(summary => summary.Protocol.Id == UsualProtocol)?.Id;
        StationId ??= Stations.Where(station => station.IsFree).ToList() is [var free] ? free.Id : Stations is [var only] ? only.Id : null;
        EegStreamId = Choose(EegStreamId, Streams.Where(stream => stream.Info.CarriesSignal && (stream.Id == EegStreamId || !SaysEmg(stream))));
        EmgStreamId = EmgStreamId == "" ? "" : Choose(EmgStreamId, EmgCandidates.Where(stream => stream.Id == EmgStreamId || SaysEmg(stream)));
        MarkerStreamId = Choose(MarkerStreamId, Streams.Where(stream => !stream.Info.CarriesSignal));

        // An amplifier that restarts comes back under a new id, and the labels typed for it still hold.
        if (Eeg?.Info is { } stream && (stream.Name != _mapped?.Name || !stream.Channels.SequenceEqual(_mapped.Channels)))
        {
            (_mapped, Labels, Unit) = (stream, [.. stream.Channels.Select(channel => channel.Label)], "");
        }
    }

    /// <summary>Takes up how this amplifier was wired last time, unless a channel has just been named by hand.</summary>
    public bool Recall(Montage? last)
    {
        if (last is null || _mapped is null || !Labels.SequenceEqual(_mapped.Channels.Select(channel => channel.Label)))
        {
            return false;
        }

        (Labels, MainsHz, Unit, Reference) = ([.. last.Labels], last.MainsHz, last.Unit ?? "", last.Reference ?? "");
        return true;
    }

    /// <summary>The first thing to mend before the session can start; null if there is none.</summary>
    public string? Obstacle()
    {
        try
        {
            ToRequest();
            SessionChecks.CheckSaved(Protocol!.Protocol, StartAfresh ? [] : EarlierDecoders.Select(decoder => decoder.Name));
            return null;
        }
        catch (InputException obstacle)
        {
            return obstacle.Message;
        }
    }

    public SessionRequest ToRequest()
    {
        var participant = Participants.FirstOrDefault(participant => participant.Id == ParticipantId) ?? throw new InputException("Choose a participant.");
        var protocol = Protocol ?? throw new InputException("Choose a protocol.");
        var station = Station ?? throw new InputException("Choose a station.");
        if (!station.IsFree)
        {
            throw new InputException(station.Report is null ? $"{station.Name} is offline. Start aobci run on its computer." : $"{station.Name} is running another session.");
        }

        var eeg = Eeg ?? throw new InputException(Streams.Any(stream => stream.Info.CarriesSignal)
            ? "Choose the EEG stream."
            : $"{station.Name} sees no EEG stream. Switch the amplifier on, and start streaming over LSL in its program.");
        if (eeg.Kind == SourceKind.Simulated && !participant.Simulated)
        {
            throw new InputException($"{participant.Code} is a real participant, and this stream is simulated. Choose a simulated participant, or a real stream.");
        }

        if (FollowsMarkers && MarkerStreamId is null)
        {
            throw new InputException("This protocol follows markers. Start the program that sends them, and choose its stream.");
        }

        SessionChecks.CheckStream(protocol.Protocol, eeg.Info, Montage);
        SessionChecks.CheckEmg(protocol.Protocol, eeg.Info, Montage, Emg?.Info);
        return new SessionRequest(participant.Id, station.Id, protocol.Id, eeg.Id, Montage)
        {
            MarkerStreamId = FollowsMarkers ? MarkerStreamId : null,
            OtherStreamIds = [.. OtherStreams.Select(stream => stream.Id).Where(OtherStreamIds.Contains)],
            EmgStreamId = Emg?.Id,
            Shift = Shift,
            VisitId = VisitId,
            DeviationReason = DeviationReason,
            StartAfresh = StartAfresh,
        };
    }

    private static bool SaysEmg(StreamOffer stream) => stream.Info.Type.Equals("EMG", StringComparison.OrdinalIgnoreCase);

    private static string? Choose(string? chosen, IEnumerable<StreamOffer> streams)
    {
        var candidates = streams.ToList();
        if (candidates.Exists(stream => stream.Id == chosen))
        {
            return chosen;
        }

        // When this room's amplifier is off, the only stream left may be another patient's.
        return candidates is [{ IsRemote: false, RecordedBy: null } only] ? only.Id : null;
    }
}
