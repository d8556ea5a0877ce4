using AoBci.Core.Protocols;

namespace AoBci.Server.Data;

/// <summary>A library stimulus's name, and what lists need of its pack.</summary>
internal sealed class StimulusRecord
{
    /// <summary>The SHA-256 of its pack.</summary>
    public required string Id { get; init; }

    public required string Name { get; set; }

    public required BodySide? Side { get; init; }

    public required int Pictures { get; init; }

    public required int FramesPerPicture { get; init; }

    public DateTime CreatedAt { get; init; } = DateTime.UtcNow;
}
