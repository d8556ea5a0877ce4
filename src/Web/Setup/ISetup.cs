using AoBci.Core.Messages;
using AoBci.Core.Signals;
using AoBci.Web.Protocols;

namespace AoBci.Web.Setup;

internal interface ISetup
{
    /// <summary>With the very version of the protocol that the study's plan names.</summary>
    Task<(Guid ParticipantId, string Name, ProtocolSummary Protocol)> VisitAsync(Guid visitId);

    /// <summary>Whether this participant may have this session now. Starting checks the same.</summary>
    /// <param name="sources">The kinds of the streams that have been chosen so far.</param>
    Task<AdmissionCheck> CheckAsync(
        Guid participantId,
        Guid protocolId,
        Guid? visitId,
        Guid? stationId,
        IReadOnlyList<SourceKind> sources);

    /// <summary>Frees a participant whose session's station is silent about it, so that they can start again.</summary>
    Task MarkInterruptedAsync(Guid sessionId, string reason);

    /// <summary>That of the station's last session with this amplifier.</summary>
    Task<Montage?> MontageAsync(Guid stationId, StreamInfo stream);

    /// <summary>Has the station take an interrupted session up again.</summary>
    /// <exception cref="Core.InputException">It cannot go on.</exception>
    Task ContinueAsync(Guid sessionId);
}
