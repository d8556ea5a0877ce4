namespace AoBci.Server.Data;

/// <summary>A participant's rating of one statement of a session's questionnaire.</summary>
internal sealed class StoredAnswer
{
    public required Guid SessionId { get; init; }

    public SessionRecord Session { get; init; } = null!;

    public required string Condition { get; init; }

    public required string Question { get; init; }

    public int Rating { get; set; }

    [Unaudited]
    public DateTime AnsweredAt { get; init; } = DateTime.UtcNow;
}
