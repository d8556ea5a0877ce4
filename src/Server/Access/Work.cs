using AoBci.Core;
using AoBci.Server.Data;
using AoBci.Web;
using AoBci.Web.Access;
using AoBci.Web.Design;
using AoBci.Web.Sessions;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Access;

/// <summary>One operation of one account. Its lists hold only what belongs to that account's studies and sites.</summary>
internal sealed class Work(Database database, Rights rights, DateTime now) : IAsyncDisposable
{
    public Database Database => database;

    public Rights Rights => rights;

    public DateTime Now => now;

    public string Who => rights.Viewer.Name;

    public IQueryable<Centre> Centres => IsEverywhere ? database.Centres : database.Centres.Where(centre => rights.Centres.Contains(centre.Id));

    public IQueryable<Participant> Participants => IsEverywhere ? database.Participants : database.Participants.Where(participant => rights.Centres.Contains(participant.CentreId));

    public IQueryable<SessionRecord> Sessions => IsEverywhere ? database.Sessions : database.Sessions.Where(session => rights.Centres.Contains(session.Participant.CentreId));

    public IQueryable<Visit> Visits => IsEverywhere ? database.Visits : database.Visits.Where(visit => rights.Centres.Contains(visit.Participant.CentreId));

    /// <summary>Those at their sites, and those that stand at none.</summary>
    public IQueryable<Station> Stations => IsEverywhere || rights.Viewer.May(Deed.Administer)
        ? database.Stations.Where(station => station.Id != Station.ImportId)
        : database.Stations.Where(station => (station.SiteId == null && station.Id != Station.ImportId) || database.Centres.Any(centre => rights.Centres.Contains(centre.Id) && centre.SiteId == station.SiteId));

    private bool IsEverywhere => rights.Viewer.Everywhere;

    public static DeniedException Hidden(string what) => new($"There is no such {what} at your sites.", hidden: true);

    public DateOnly TodayOf(Participant participant) => SiteClock.DayOf(now, participant.Centre?.Site.TimeZone ?? TimeZoneInfo.Local.Id);

    /// <summary>With their study and site.</summary>
    public async Task<Participant> ParticipantAsync(Guid id) =>
        await Participants.Include(row => row.Centre!.Study).Include(row => row.Centre!.Site).SingleOrDefaultAsync(row => row.Id == id) ?? throw Hidden("participant");

    public async Task<Centre> CentreAsync(Guid id) => await Centres.Include(row => row.Study).Include(row => row.Site).SingleOrDefaultAsync(row => row.Id == id) ?? throw Hidden("study");

    /// <summary>With its participant.</summary>
    public async Task<SessionRecord> SessionAsync(Guid id) => await Sessions.Include(row => row.Participant).SingleOrDefaultAsync(row => row.Id == id) ?? throw Hidden("session");

    /// <summary>For adding to a session, which a supervisor who has not seen the addition then cannot sign.</summary>
    /// <exception cref="InputException">It is signed.</exception>
    public async Task<SessionRecord> UnsignedSessionAsync(Guid id)
    {
        var session = await SessionAsync(id);
        session.Touch();
        return session.Review != ReviewState.SignedOff ? session : throw new InputException("This session is signed off, and locked. A supervisor can reopen it.");
    }

    /// <summary>Saves with an audit entry. A write then stays open for more, until <see cref="CommitAsync()"/>.</summary>
    public Task RecordAsync(string action, AuditSubject subject, string reason = "", string? taken = null) => database.SaveAuditedAsync(now, Who, action, subject, reason, taken);

    public async Task CommitAsync(string action, AuditSubject subject, string reason = "", string? taken = null)
    {
        await RecordAsync(action, subject, reason, taken);
        await CommitAsync();
    }

    public Task CommitAsync() => database.Database.CommitTransactionAsync();

    public ValueTask DisposeAsync() => database.DisposeAsync();
}
