namespace AoBci.Server.Data;

/// <summary>What a decoder had learned about a participant by the end of one session.</summary>
[Unaudited]
internal sealed class SavedDecoder
{
    public required Guid SessionId { get; init; }

    public SessionRecord Session { get; init; } = null!;

    public required string Name { get; init; }

    public required byte[] Bytes { get; init; }
}
