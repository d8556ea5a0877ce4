namespace AoBci.Server.Data;

internal sealed class Membership
{
    public Guid Id { get; init; }

    [Unaudited]
    public required string AccountId { get; init; }

    public required Guid StudyId { get; init; }

    public Study Study { get; init; } = null!;

    /// <summary>Null for all the study's sites.</summary>
    public Guid? SiteId { get; init; }

    public Site? Site { get; init; }
}
