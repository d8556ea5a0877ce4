using AoBci.Core.Protocols;
using AoBci.Core.Signals;

namespace AoBci.Core.Messages;

/// <summary>What a session ran with: the first event of its file.</summary>
/// <param name="Protocol">As it was drawn for this session: its blocks are in order and name their targets.</param>
public sealed record SessionManifest(
    int FormatVersion,
    Guid SessionId,
    DateTimeOffset StartedAt,
    string SoftwareVersion,
    SourceKind Source,
    Protocol Protocol,
    Montage Montage,
    BodySide Side,
    int Seed)
{
    public const int CurrentFormatVersion = 2;

    /// <summary>The id of the stream that the clinician chose for EMG, if it is not in the EEG stream.</summary>
    public int? EmgStream { get; init; }

    /// <summary>The most gold that the participant had earned in a session of this game.</summary>
    public int? BestGold { get; init; }

    /// <summary>The format of the recording that it was made from; null if a station recorded it.</summary>
    public string? ImportedFrom { get; init; }
}
