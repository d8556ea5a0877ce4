using AoBci.Core.Signals;

namespace AoBci.Web.Sessions;

public sealed record SessionRequest(Guid ParticipantId, Guid StationId, Guid ProtocolId, string EegStreamId, Montage Montage)
{
    public string? MarkerStreamId { get; init; }

    public IReadOnlyList<string> OtherStreamIds { get; init; } = [];
}
