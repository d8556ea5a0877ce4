using AoBci.Server.Access;
using AoBci.Server.Data;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Sessions;

internal static class SessionQueries
{
    /// <summary>With everything that the rules of admission look at.</summary>
    public static Task<SessionRecord?> FindForAdmissionAsync(this IQueryable<SessionRecord> sessions, Guid id) =>
        sessions
            .Include(row => row.Participant.Centre!.Study)
            .Include(row => row.Participant.Centre!.Site)
            .Include(row => row.Protocol)
            .Include(row => row.Station)
            .Include(row => row.Visit)
            .SingleOrDefaultAsync(row => row.Id == id);

    /// <summary>With their protocol, and their participant's study and site.</summary>
    public static IQueryable<Visit> WithDetails(this IQueryable<Visit> visits) => visits
        .Include(visit => visit.Protocol)
        .Include(visit => visit.Participant.Centre!.Study)
        .Include(visit => visit.Participant.Centre!.Site);

    /// <summary>Notes that this account has run the session, which may keep it from signing it off.</summary>
    public static async Task AddOperatorAsync(this Work work, Guid sessionId)
    {
        if (await work.Database.Operators.FindAsync(sessionId, work.Rights.AccountId) is null)
        {
            work.Database.Add(new SessionOperator { SessionId = sessionId, AccountId = work.Rights.AccountId });
        }
    }

    /// <summary>Null for no visit.</summary>
    public static async Task<Visit?> VisitOfAsync(this Work work, Participant participant, Guid? visitId)
    {
        if (visitId is null)
        {
            return null;
        }

        var own = work.Database.Visits.Where(row => row.ParticipantId == participant.Id);
        return await own.SingleOrDefaultAsync(row => row.Id == visitId) ?? throw Work.Hidden("visit");
    }
}
