using AoBci.Core.Messages;
using AoBci.Server.Data;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Admissions;

/// <summary>What the rules need to know of another session of the same participant.</summary>
/// <param name="Arm">That of its visit.</param>
internal sealed record OtherSession(
    Guid Id,
    Guid StationId,
    string StationName,
    SourceKind Source,
    SessionStatus Status,
    DateTime StartedAt,
    double DurationSeconds,
    int TrialsRun,
    Guid? VisitId,
    string? Arm)
{
    public DateTime EndedAt => StartedAt.AddSeconds(DurationSeconds);

    /// <summary>Whether the participant was treated in it. A running session's trials are not counted yet.</summary>
    public bool IsTreatment => Source != SourceKind.Replay && (TrialsRun > 0 || Status == SessionStatus.Running);

    public static Task<List<OtherSession>> ListAsync(Database database, AdmissionRequest request) =>
        ListAsync(database, request.Participant.Id, except: request.SessionId);

    public static Task<List<OtherSession>> ListAsync(Database database, Guid participantId, Guid? except = null) =>
        database.Sessions
            .Where(row => row.ParticipantId == participantId && row.Id != except)
            .OrderBy(row => row.StartedAt)
            .Select(row => new OtherSession(
                row.Id,
                row.StationId,
                row.Station.Name,
                row.Source,
                row.Status,
                row.StartedAt,
                row.DurationSeconds,
                row.TrialsRun,
                row.VisitId,
                row.Visit!.Arm))
            .ToListAsync();
}
