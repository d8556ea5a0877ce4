using AoBci.Core;
using AoBci.Server.Admissions;
using AoBci.Server.Data;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

/// <summary>Takes in the sessions that a station ran while the server was out of reach.</summary>
internal sealed class OfflineSessions(
    IDbContextFactory<Database> databases,
    Admission admission,
    VisitTickets tickets,
    TimeProvider time)
{
    private const string AdoptionReason =
        "It was started at its station without the server. This was found when the session reached the server.";

    /// <summary>
    /// The recording is kept whatever has changed since. Each rule that it breaks is recorded as a deviation.
    /// </summary>
    /// <exception cref="InputException">The ticket is not one of this station's.</exception>
    public async Task AdoptAsync(Guid stationId, Guid sessionId, string sealedTicket, DateTime startedAt)
    {
        await using var database = await databases.CreateDbContextAsync();
        await using var transaction = await database.Database.BeginTransactionAsync();
        if (await database.Sessions.AnyAsync(session => session.Id == sessionId))
        {
            return;
        }

        if (tickets.Open(sealedTicket) is not { } ticket || ticket.StationId != stationId)
        {
            throw NotLent();
        }

        var visit = await database.Visits.WithDetails().SingleOrDefaultAsync(row => row.Id == ticket.VisitId)
            ?? throw NotLent();
        var now = time.GetUtcNow().UtcDateTime;
        var record = new SessionRecord
        {
            Id = sessionId,
            ParticipantId = visit.ParticipantId,
            Participant = visit.Participant,
            StationId = stationId,
            Station = await database.Stations.SingleAsync(row => row.Id == stationId),
            ProtocolId = ticket.ProtocolId,
            Protocol = await database.Protocols.SingleAsync(row => row.Id == ticket.ProtocolId),
            VisitId = visit.Id,
            Visit = visit,
            Source = ticket.Source,
            DecoderKey = ticket.DecoderKey,
            StartedAt = startedAt < now ? DateTime.SpecifyKind(startedAt, DateTimeKind.Utc) : now,
        };
        var result = await admission.AssessAsync(database, AdmissionRequest.For(AdmissionRoute.Adopt, record));

        database.Add(record);
        new DeviationLog(database, now, AuditWriter.Server).Add(record, result.Deviations, AdoptionReason);
        await database.SaveAuditedAsync(
            now,
            AuditWriter.Server,
            $"Took in session {sessionId}, which was started at its station without the server",
            AuditSubject.Of(visit.Participant),
            string.Join(' ', result.Deviations.Select(deviation => deviation.Description)));
        await transaction.CommitAsync();
    }

    private static InputException NotLent() =>
        new("It began without the server, for a visit that this server did not lend to this station.");
}
