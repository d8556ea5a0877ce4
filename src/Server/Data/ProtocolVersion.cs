namespace AoBci.Server.Data;

/// <summary>Never changed once stored.</summary>
internal sealed class ProtocolVersion
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    /// <summary>The id inside the protocol, which all its versions share.</summary>
    public required string Key { get; init; }

    public required int Version { get; init; }

    public required string Title { get; init; }

    // Each version is its own record of what changed.
    [Unaudited]
    public required string Json { get; init; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;
}
