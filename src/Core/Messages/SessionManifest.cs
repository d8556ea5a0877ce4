using AoBci.Core.Protocols;
using AoBci.Core.Signals;

namespace AoBci.Core.Messages;

/// <summary>What a session ran with: the first event of its file.</summary>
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
    public const int CurrentFormatVersion = 1;
}
