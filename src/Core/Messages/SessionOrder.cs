using AoBci.Core.Protocols;
using AoBci.Core.Signals;

namespace AoBci.Core.Messages;

/// <summary>All that an agent needs to run a session. It names no participant, so neither does the session file.</summary>
/// <param name="ProtocolJson">The protocol as stored, so that the agent judges its format version itself.</param>
/// <param name="Seed">Fixes the order of the trials.</param>
public sealed record SessionOrder(Guid SessionId, string ProtocolJson, string EegStreamId, Montage Montage, BodySide Side, int Seed)
{
    /// <summary>The stream whose markers start trials, for a protocol that follows markers.</summary>
    public string? MarkerStreamId { get; init; }

    /// <summary>Recorded beside the EEG, at their own rates.</summary>
    public IReadOnlyList<string> OtherStreamIds { get; init; } = [];

    /// <summary>The one among <see cref="OtherStreamIds"/> that carries EMG.</summary>
    public string? EmgStreamId { get; init; }

    /// <summary>Replaces the protocol's own <see cref="Presentation.Shift"/>.</summary>
    public double? Shift { get; init; }

    /// <summary>How many participants ran this protocol before this one, for counterbalancing.</summary>
    public int Turn { get; init; }

    public int? BestGold { get; init; }

    /// <summary>What decoders learned in the participant's earlier sessions.</summary>
    public IReadOnlyList<LearnedDecoder> Decoders { get; init; } = [];

    /// <summary>Marks the session as simulated even if its signal arrives over LSL.</summary>
    public bool SimulatedParticipant { get; init; }
}
