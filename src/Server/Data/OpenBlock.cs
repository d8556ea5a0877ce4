namespace AoBci.Server.Data;

/// <summary>What is left of the current block of one stratum. No page, route or audit entry shows it.</summary>
internal sealed class OpenBlock
{
    [Unaudited]
    public required Guid StudyId { get; init; }

    [Unaudited]
    public required string Stratum { get; init; }

    /// <summary>In no order: the next is drawn only when it is needed.</summary>
    [Unaudited]
    public List<int> Left { get; set; } = [];
}
