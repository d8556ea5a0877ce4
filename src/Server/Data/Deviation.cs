using AoBci.Web.Deviations;

namespace AoBci.Server.Data;

/// <summary>A session or a visit that departed from the study's rules. It is never changed.</summary>
internal sealed class Deviation
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    [Unaudited]
    public required Guid ParticipantId { get; init; }

    public Participant Participant { get; init; } = null!;

    public Guid? VisitId { get; init; }

    public Visit? Visit { get; init; }

    public Guid? SessionId { get; init; }

    public SessionRecord? Session { get; init; }

    [Unaudited]
    public required DateTime At { get; init; }

    public required AdmissionRule Rule { get; init; }

    public required string Description { get; init; }

    public required string Reason { get; init; }

    [Unaudited]
    public required string Author { get; init; }
}
