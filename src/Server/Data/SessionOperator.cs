namespace AoBci.Server.Data;

/// <summary>An account that started, continued, resumed or imported a session.</summary>
internal sealed class SessionOperator
{
    [Unaudited]
    public required Guid SessionId { get; init; }

    public SessionRecord Session { get; init; } = null!;

    [Unaudited]
    public required string AccountId { get; init; }

    public Account Account { get; init; } = null!;
}
