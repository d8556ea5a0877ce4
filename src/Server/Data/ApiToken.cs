namespace AoBci.Server.Data;

/// <summary>Lets a script read what one account may read. Revoking deletes it.</summary>
internal sealed class ApiToken
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required string AccountId { get; init; }

    public Account Account { get; init; } = null!;

    public required string Name { get; init; }

    [Unaudited]
    public required string Hash { get; init; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;
}
