using AoBci.Core.Signals;

namespace AoBci.Core.Messages;

/// <summary>A stream that a station can record.</summary>
/// <param name="Id">Names it to that station.</param>
/// <param name="Host">The computer that sends it, to tell two amplifiers of one make apart.</param>
public sealed record StreamOffer(string Id, SourceKind Kind, string Host, StreamInfo Info)
{
    /// <summary>The sender's own name for its device, often a serial number. Null where it is not known.</summary>
    public string? SourceId { get; init; }

    /// <summary>Whether <see cref="Host"/> is known to be another computer than the station's.</summary>
    public bool IsRemote { get; init; }

    /// <summary>Another station that is recording it now, in words. Only the server knows this.</summary>
    public string? RecordedBy { get; init; }
}
