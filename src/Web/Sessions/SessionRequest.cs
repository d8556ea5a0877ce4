using AoBci.Core.Signals;

namespace AoBci.Web.Sessions;

public sealed record SessionRequest(Guid ParticipantId, Guid StationId, Guid ProtocolId, string EegStreamId, Montage Montage)
{
    /// <summary>The visit that the session is for, which its completion marks as done.</summary>
    public Guid? VisitId { get; init; }

    /// <summary>
    /// Needed for a visit that is out of order or outside its window. It is recorded with the deviation.
    /// </summary>
    public string DeviationReason { get; init; } = "";

    public string? MarkerStreamId { get; init; }

    public IReadOnlyList<string> OtherStreamIds { get; init; } = [];

    /// <summary>Recorded beside the EEG, and taken for the muscles' signal.</summary>
    public string? EmgStreamId { get; init; }

    /// <summary>Replaces the protocol's own <see cref="Core.Protocols.Presentation.Shift"/>.</summary>
    public double? Shift { get; init; }

    /// <summary>Leaves out what decoders learned in earlier sessions.</summary>
    public bool StartAfresh { get; init; }
}
