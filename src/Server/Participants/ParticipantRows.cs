using AoBci.Server.Data;
using AoBci.Web.Participants;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Participants;

internal static class ParticipantRows
{
    /// <summary>The one statement of what valid consent and screening are. A simulated participant in no study needs neither.</summary>
    public static IQueryable<Ranked> Ranked(this IQueryable<Participant> participants) => participants.Select(row => new Ranked
    {
        Participant = row,
        Standing = row.WithdrawnOn != null ? Standing.Withdrawn
            : row.Simulated && row.CentreId == null ? Standing.Active
            : row.ConsentOn == null || (row.CentreId != null && row.ConsentVersion != row.Centre!.Study.ConsentVersion) ? Standing.NeedsConsent
            : row.ScreenedOn == null ? Standing.NeedsScreening
            : row.CentreId != null && row.Arm == null ? Standing.NeedsAllocation
            : Standing.Active,
    });

    public static IQueryable<ParticipantRow> Rows(this IQueryable<Ranked> ranked) =>
        from entry in ranked
        let row = entry.Participant
        select new ParticipantRow(
            row.Id, row.Code, row.Side, row.Simulated, row.Sessions.Count, row.Sessions.Max(session => (DateTime?)session.StartedAt),
            row.Centre!.StudyId, row.Centre.Study.Title, row.Centre.Site.Name, row.Centre.Site.TimeZone,
            row.Arm, row.Neglect, entry.Standing, row.AdverseEvents.Any(happened => happened.HoldsSessions));

    public static Task<Standing> StandingAsync(this Database database, Guid participantId) =>
        database.Participants.Where(row => row.Id == participantId).Ranked().Select(entry => entry.Standing).SingleAsync();
}
