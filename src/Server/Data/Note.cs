namespace AoBci.Server.Data;

/// <summary>A clinician's note or a supervisor's comment. It is never changed, so the audit trail need not repeat words that might name someone.</summary>
internal sealed class Note
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required Guid SessionId { get; init; }

    public SessionRecord Session { get; init; } = null!;

    [Unaudited]
    public required DateTime At { get; init; }

    /// <summary>Into the session; null if it was written afterwards.</summary>
    public double? Seconds { get; init; }

    [Unaudited]
    public required string Author { get; init; }

    [Unaudited]
    public string? Heading { get; init; }

    [Unaudited(Named = true)]
    public required string Text { get; init; }
}
