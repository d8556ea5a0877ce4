namespace AoBci.Server.Data;

/// <summary>A participant's rating of one statement of a session's questionnaire.</summary>
internal sealed class StoredAnswer
{
    public required Guid SessionId { get; init; }

    public SessionRecord Session { get; init; } = null!;

    public required string Condition { get; init; }

    public required string Question { get; init; }

    public required int Rating { get; init; }

    public DateTime AnsweredAt { get; init; } = DateTime.UtcNow;
}
