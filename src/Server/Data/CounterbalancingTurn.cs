using AoBci.Core.Messages;

namespace AoBci.Server.Data;

/// <summary>A participant's place in a protocol's sequence of block orders. They keep it for good.</summary>
internal sealed class CounterbalancingTurn
{
    /// <summary>See <see cref="ProtocolVersion.Key"/>.</summary>
    public required string ProtocolKey { get; init; }

    public required SourceKind Source { get; init; }

    [Unaudited]
    public required Guid ParticipantId { get; init; }

    public Participant Participant { get; init; } = null!;

    /// <summary>From 0.</summary>
    public required int Turn { get; init; }
}
