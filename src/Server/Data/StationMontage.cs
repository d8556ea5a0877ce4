namespace AoBci.Server.Data;

/// <summary>How one amplifier was last wired at one station.</summary>
internal sealed class StationMontage
{
    [Unaudited]
    public required Guid StationId { get; init; }

    public Station Station { get; init; } = null!;

    [Unaudited]
    public required string Amplifier { get; init; }

    [Unaudited]
    public List<string> Labels { get; set; } = [];

    [Unaudited]
    public double MainsHz { get; set; }

    [Unaudited]
    public string? Unit { get; set; }

    [Unaudited]
    public string? Reference { get; set; }
}
