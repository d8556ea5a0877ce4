using AoBci.Core;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Web;
using AoBci.Web.Access;
using AoBci.Web.Studies;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Studies;

internal sealed class StudyService(Guard guard) : IStudies
{
    public async Task<IReadOnlyList<StudySummary>> ListAsync()
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        var centres = await work.Centres.Include(centre => centre.Study).Include(centre => centre.Site).OrderBy(centre => centre.Study.Title).ThenBy(centre => centre.Site.Name).ToListAsync();
        var visits = work.Database.Visits;
        var people = (await work.Participants.Select(row => new
        {
            row.CentreId,
            Allocated = row.Arm != null,
            Withdrawn = row.WithdrawnOn != null,
            Done = visits.Count(visit => visit.ParticipantId == row.Id && visit.DoneAt != null),
            Missed = row.WithdrawnOn != null ? 0 : visits.Count(visit => visit.ParticipantId == row.Id && visit.DoneAt == null && visit.ClosesAt <= work.Now),
        }).ToListAsync()).ToLookup(row => row.CentreId);
        var titles = await work.Database.Protocols.ToDictionaryAsync(row => row.Id, row => $"{row.Title}, version {row.Version}");
        return [.. centres.GroupBy(centre => centre.Study).Select(own =>
        {
            var (study, plan) = (own.Key, StudyPlan.FromJson(own.Key.Plan));
            var enrolled = own.SelectMany(centre => people[centre.Id]).ToList();
            return new StudySummary(
                study.Id, study.Version, study.Title, study.Simulated, study.ConsentVersion, plan, [.. own.Select(centre => new CentreSummary(centre.Id, centre.SiteId, centre.Site.Name))],
                plan.Visits.SelectMany(visit => visit.Protocols).OfType<Guid>().Distinct().ToDictionary(id => id, id => titles[id]),
                enrolled.Count, enrolled.Count(row => row.Allocated), enrolled.Count(row => row.Withdrawn),
                enrolled.Sum(row => row.Done), enrolled.Sum(row => row.Missed), study.AllowsSelfSignOff);
        })];
    }

    public async Task<IReadOnlyList<SiteSummary>> SitesAsync()
    {
        await using var work = await guard.ReadAsync(Deed.SignIn);
        return await work.Database.Sites.OrderBy(site => site.Name).Select(site => new SiteSummary(site.Id, site.Version, site.Name, site.TimeZone)).ToListAsync();
    }

    public async Task<Guid> SaveAsync(StudyDraft draft)
    {
        await using var work = await guard.WriteAsync(Deed.ManageStudies);
        var study = draft.Id is { } id ? await EditableAsync(work, id, draft) : Found(work, draft);
        var (siteIds, protocolIds) = (draft.SiteIds.ToList(), draft.Plan.Visits.SelectMany(visit => visit.Protocols).OfType<Guid>().Distinct().ToList());
        draft.Plan.Check();
        if (siteIds.Count == 0 || await work.Database.Sites.CountAsync(site => siteIds.Contains(site.Id)) < siteIds.Count)
        {
            throw new InputException("Choose the study's sites. An administrator adds new ones.");
        }

        if (await work.Database.Protocols.CountAsync(row => protocolIds.Contains(row.Id)) < protocolIds.Count)
        {
            throw new InputException("A visit names a protocol that this server lacks. Choose it again.");
        }

        foreach (var left in study.Centres.Where(centre => !siteIds.Contains(centre.SiteId)).ToList())
        {
            work.Database.Remove(await work.Database.Participants.AnyAsync(row => row.CentreId == left.Id) ? throw new InputException($"{left.Site.Name} has participants in this study, so it stays.") : left);
        }

        work.Database.AddRange(siteIds.Except(study.Centres.Select(centre => centre.SiteId)).ToList().Select(siteId => new Centre { StudyId = study.Id, SiteId = siteId }));
        (study.Title, study.ConsentVersion, study.Plan) = (UserText.Name(draft.Title, "a title", 120), UserText.Name(draft.ConsentVersion, "the consent form a version", 40), draft.Plan.ToJson());
        study.AllowsSelfSignOff = draft.AllowsSelfSignOff;
        await work.CommitAsync(
            draft.Id is null ? "Made a study" : "Changed a study", new(study.Title, StudyId: study.Id), UserText.Reason(draft.Reason, required: draft.Id is not null), $"There is already a study called {study.Title}.");
        return study.Id;
    }

    private static Study Found(Work work, StudyDraft draft)
    {
        var study = work.Database.Add(new Study { Simulated = draft.Simulated }).Entity;
        work.Database.AddRange(work.Rights.Viewer.Everywhere ? [] : [new Membership { AccountId = work.Rights.AccountId, StudyId = study.Id }]);
        return study;
    }

    private static async Task<Study> EditableAsync(Work work, Guid id, StudyDraft draft)
    {
        if (!work.Rights.Viewer.Everywhere && !work.Rights.WholeStudies.Contains(id))
        {
            throw await work.Centres.AnyAsync(centre => centre.StudyId == id) ? new DeniedException("Only a coordinator of all its sites can change a study.") : Work.Hidden("study");
        }

        var study = await work.Database.Studies.Include(row => row.Centres).ThenInclude(centre => centre.Site).SingleOrDefaultAsync(row => row.Id == id) ?? throw Work.Hidden("study");
        study.Supersede(draft.Version);
        var (before, after) = (StudyPlan.FromJson(study.Plan), draft.Plan);
        var drawsAlike = before.Design == after.Design && before.Arms.SequenceEqual(after.Arms) && before.Strata.Order().SequenceEqual(after.Strata.Order());
        return drawsAlike || !await work.Database.Participants.AnyAsync(row => row.Centre!.StudyId == id && row.Arm != null)
            ? study
            : throw new InputException("Participants have been allocated, so the design, the arms and the strata can no longer change.");
    }
}
