namespace AoBci.Core.Protocols;

public sealed record Block
{
    /// <summary>Null only for the last block of a protocol that follows markers: it goes on until stopped.</summary>
    public int? Trials { get; init; }

    /// <summary>Null for a block that only calibrates, in a protocol that follows markers.</summary>
    public string? Decoder { get; init; }

    /// <summary>Whether the decoder is the one that the participant's last fitting session trained, so that no calibration is needed.</summary>
    public bool UsesSaved { get; init; }

    /// <summary>Whether its trials train the decoders of later blocks.</summary>
    public bool Calibrates { get; init; }
}
