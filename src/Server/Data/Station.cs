namespace AoBci.Server.Data;

/// <summary>Its secrets are kept only as hashes, so a copy of the database lets nobody pose as it.</summary>
internal sealed class Station
{
    /// <summary>That of the row which stands in for a station in imported sessions, and is listed nowhere.</summary>
    public static readonly Guid ImportId = new("00000000-0000-0000-0000-000000000001");

    public Guid Id { get; init; } = Guid.CreateVersion7();

    public required string Name { get; init; }

    /// <summary>Null for one that every site may use.</summary>
    public Guid? SiteId { get; set; }

    public Site? Site { get; init; }

    [Unaudited]
    public string? TokenHash { get; set; }

    [Unaudited]
    public string? PairingCodeHash { get; set; }

    [Unaudited]
    public DateTime? PairingExpiresAt { get; set; }
}
