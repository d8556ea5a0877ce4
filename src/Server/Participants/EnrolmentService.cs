using AoBci.Core;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Server.Studies;
using AoBci.Web;
using AoBci.Web.Access;
using AoBci.Web.Clinical;
using AoBci.Web.Design;
using AoBci.Web.Participants;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Participants;

internal sealed class EnrolmentService(Guard guard) : IEnrolment
{
    public async Task<Slice<ParticipantRow>> SearchAsync(ParticipantQuery query, int skip, int take)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        var (found, pattern) = (work.Participants, Slices.Containing(query.Text));
        found = query.Text.Trim().Length == 0 ? found : found.Where(row => EF.Functions.Like(row.Code, pattern, @"\"));
        found = query.StudyId is null ? found : found.Where(row => row.Centre!.StudyId == query.StudyId);
        found = !query.BarredFromFlicker ? found : found.Where(row => (row.SeizureHistory == YesNo.Yes || row.Photosensitive == YesNo.Yes) && row.FlickerOverride == null && row.WithdrawnOn == null);
        var ranked = found.OrderBy(row => row.Code).Ranked();
        return await (query.Unready ? ranked.Where(entry => entry.Standing != Standing.Active && entry.Standing != Standing.Withdrawn) : ranked).SliceAsync(skip, take, ParticipantRows.Rows);
    }

    public async Task<ParticipantFile> ReadAsync(Guid id)
    {
        await using var work = await guard.ReadAsync(Deed.SeeRecords);
        var row = await work.ParticipantAsync(id);
        return new(
            await work.Participants.Where(other => other.Id == id).Ranked().Rows().SingleAsync(), row.Version, work.TodayOf(row), row.Details(),
            new() { FormVersion = row.ConsentVersion ?? "", On = row.ConsentOn }, row.Centre?.Study.ConsentVersion, row.Screening(), row.FlickerOverride, row.WithdrawnOn, row.WithdrawalReason);
    }

    public async Task<Guid> EnrolAsync(Guid? centreId, ParticipantDetails details, bool simulated = false)
    {
        await using var work = await guard.WriteAsync(Deed.ManageParticipants);
        var centre = centreId is { } id ? await work.CentreAsync(id) : work.Rights.Viewer.Everywhere ? null : throw new DeniedException("Choose a study and a site for this participant.");
        var participant = work.Database.Add(new Participant { Centre = centre, Simulated = centre?.Study.Simulated ?? simulated }).Entity;
        participant.Enter(details, work.TodayOf(participant));
        await work.CommitAsync("Enrolled", AuditSubject.Of(participant), taken: ParticipantEntries.Taken(details.Code));
        return participant.Id;
    }

    public Task JoinAsync(Guid id, int version, Guid centreId) => ChangeAsync(Deed.ManageParticipants, id, version, "Joined a study", async (work, row) =>
    {
        var centre = await work.CentreAsync(centreId);
        row.Centre = row.CentreId is not null ? throw new InputException($"{row.Code} is in a study already.")
            : centre.Study.Simulated != row.Simulated ? throw new InputException("Simulated participants and real ones are never in the same study.")
            : centre;

        // Consent is given to one study.
        (row.ConsentVersion, row.ConsentOn) = (null, null);
        return "";
    });

    public Task CorrectAsync(Guid id, int version, ParticipantDetails details, string reason) => ChangeAsync(Deed.ManageParticipants, id, version, "Changed details", (work, row) =>
    {
        row.Enter(details, work.TodayOf(row));
        return Task.FromResult(UserText.Reason(reason));
    }, ParticipantEntries.Taken(details.Code));

    public async Task<Identity> IdentityAsync(Guid id)
    {
        await using var work = await guard.ReadAsync(Deed.SeeIdentities);
        await work.RecordAsync("Viewed identifying details", AuditSubject.Of(await work.ParticipantAsync(id)));
        return await work.Database.Identities.FindAsync(id) is { } row ? new() { Version = row.Version, Name = row.Name, BornOn = row.BornOn, Contact = row.Contact, RecordNumber = row.RecordNumber } : new();
    }

    public async Task SaveIdentityAsync(Guid id, Identity identity, string reason)
    {
        await using var work = await guard.WriteAsync(Deed.ManageParticipants);
        var participant = await work.ParticipantAsync(id);
        var stored = await work.Database.Identities.FindAsync(id) ?? work.Database.Add(new StoredIdentity { ParticipantId = id }).Entity;
        stored.Supersede(identity.Version);
        stored.Enter(identity, work.TodayOf(participant));
        await work.CommitAsync("Changed identifying details", AuditSubject.Of(participant), UserText.Reason(reason, required: identity.Version > 0));
    }

    public Task RecordConsentAsync(Guid id, int version, Consent consent, string reason) => ChangeAsync(Deed.ManageParticipants, id, version, "Recorded consent", (work, row) =>
    {
        var corrects = row.ConsentVersion == consent.FormVersion.Trim();
        row.Enter(consent, work.TodayOf(row));
        return Task.FromResult(UserText.Reason(reason, corrects));
    });

    public Task RecordScreeningAsync(
        Guid id,
        int version,
        Screening screening,
        string reason) => ChangeAsync(Deed.Screen, id, version, "Recorded screening", async (work, row) =>
    {
        // Otherwise anyone could lift the bar on flicker by changing an answer.
        if (row.Screening().IsAtRisk && !screening.IsAtRisk && row.FlickerOverride is null)
        {
            throw new InputException("Taking back a seizure history or photosensitivity would allow flicker. A supervisor must record an override first.");
        }

        if (await work.Database.LatestSeizureAsync(id) is { } seizureOn && screening.On < seizureOn)
        {
            throw new InputException(
                $"{row.Code} had a seizure on {Words.Day(seizureOn)}, so an earlier screening no longer holds.");
        }

        var corrects = row.ScreenedOn is not null;
        row.Enter(screening, work.TodayOf(row));
        return UserText.Reason(reason, corrects);
    });

    public Task AllowFlickerAsync(Guid id, int version, string reason) => ChangeAsync(Deed.Supervise, id, version, "Allowed flicker", (work, row) =>
    {
        if (row.ScreenedOn is null)
        {
            throw new InputException($"{row.Code} must be screened before flicker can be allowed.");
        }

        row.FlickerOverride = row.Screening().IsAtRisk
            ? $"{work.Who}, {work.TodayOf(row):d MMM yyyy}: {UserText.Reason(reason)}"
            : throw new InputException($"Nothing in the screening of {row.Code} bars flicker.");
        return Task.FromResult(UserText.Reason(reason));
    });

    public async Task AllocateAsync(Guid id, DateOnly? firstDay)
    {
        await using var work = await guard.WriteAsync(Deed.ManageParticipants);
        var row = await work.ParticipantAsync(id);
        var today = work.TodayOf(row);
        if (row.Centre is not { } centre || await work.Database.StandingAsync(id) != Standing.NeedsAllocation)
        {
            throw new InputException(row.Arm is not null ? $"{row.Code} has been allocated, and that is never done again." : $"Allocation needs a study, consent and screening, and {row.Code} must not have withdrawn.");
        }

        await Allocation.MakeAsync(
            work.Database, row, centre, firstDay is { } day && day >= row.ConsentOn && day <= today.AddYears(1) ? day : throw new InputException("Give a first day from the day of consent to a year from now."), today);
        await work.CommitAsync("Allocated", AuditSubject.Of(row));
    }

    public Task WithdrawAsync(Guid id, int version, DateOnly? on, string reason) => ChangeAsync(Deed.ManageParticipants, id, version, "Withdrew", (work, row) =>
    {
        (row.WithdrawnOn, row.WithdrawalReason) = (UserText.PastDay(on, work.TodayOf(row), "withdrawal"), UserText.Reason(reason));
        return Task.FromResult(row.WithdrawalReason);
    });

    /// <param name="change">Returns the reason to record.</param>
    private async Task ChangeAsync(Deed deed, Guid id, int version, string action, Func<Work, Participant, Task<string>> change, string? taken = null)
    {
        await using var work = await guard.WriteAsync(deed);
        var row = await work.ParticipantAsync(id);
        row.Supersede(version);
        var reason = await change(work, row);
        await work.CommitAsync(action, AuditSubject.Of(row), reason, taken);
    }
}
