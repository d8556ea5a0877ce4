namespace AoBci.Server.Data;

/// <summary>Its secrets are kept only as hashes, so a copy of the database lets nobody pose as it.</summary>
internal sealed class Station
{
    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required string Name { get; init; }

    public string? TokenHash { get; init; }

    public string? PairingCodeHash { get; init; }

    public DateTime? PairingExpiresAt { get; init; }
}
