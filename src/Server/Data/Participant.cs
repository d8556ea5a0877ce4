using AoBci.Core.Protocols;

namespace AoBci.Server.Data;

internal sealed class Participant
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required string Code { get; init; }

    public required BodySide Side { get; init; }

    public required bool Simulated { get; init; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;

    public List<SessionRecord> Sessions { get; } = [];
}
