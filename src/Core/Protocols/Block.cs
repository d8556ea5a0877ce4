namespace AoBci.Core.Protocols;

public sealed record Block
{
    /// <summary>Null only for the last block of a protocol that follows markers: it goes on until stopped.</summary>
    public int? Trials { get; init; }

    public required string Decoder { get; init; }

    /// <summary>Whether its trials train the decoders of later blocks.</summary>
    public bool Calibrates { get; init; }
}
