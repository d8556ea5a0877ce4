using AoBci.Core.Protocols;
using AoBci.Server.Accounts;
using AoBci.Web.Access;
using AoBci.Web.Administration;
using AoBci.Web.Clinical;
using AoBci.Web.Participants;
using AoBci.Web.Studies;

namespace AoBci.Server.Tests.Harness;

internal static class StudyRecords
{
    /// <summary>A simulated study at the sites North and South, of two visits with 24 hours between them.</summary>
    public static async Task<StudySummary> AddStudyAsync(this Clinic clinic, Guid? protocolId = null, Action<StudyPlan> change = null)
    {
        var administration = clinic.Get<IAdministration>();
        var draft = new StudyDraft
        {
            Title = "Trial",
            Simulated = true,
            SiteIds = [await administration.SaveSiteAsync(new(Guid.Empty, 0, "North", "Pacific/Auckland")), await administration.SaveSiteAsync(new(Guid.Empty, 0, "South", "America/Toronto"))],
            Plan = new() { Visits = [new() { Name = "First", Protocols = [protocolId, protocolId] }, new() { Name = "Second", Day = 1, GapHours = 24, Period = 2, Protocols = [protocolId, protocolId] }] },
        };
        change?.Invoke(draft.Plan);
        await clinic.Get<IStudies>().SaveAsync(draft);
        return (await clinic.Get<IStudies>().ListAsync()).Single();
    }

    /// <summary>With consent and screening.</summary>
    public static async Task<Guid> EnrolAsync(this Clinic clinic, CentreSummary centre, string code, YesNo seizures = YesNo.No) =>
        await clinic.AdmitAsync(await clinic.Get<IEnrolment>().EnrolAsync(centre.Id, new() { Code = code, Side = BodySide.Left }), seizures);

    public static async Task<Guid> AdmitAsync(this Clinic clinic, Guid id, YesNo seizures = YesNo.No)
    {
        var enrolment = clinic.Get<IEnrolment>();
        var file = await enrolment.ReadAsync(id);
        await enrolment.RecordConsentAsync(id, file.Version, new() { FormVersion = "1", On = file.Today }, "");
        await enrolment.RecordScreeningAsync(id, file.Version + 1, new() { SeizureHistory = seizures, Photosensitive = YesNo.No, On = file.Today }, "");
        return id;
    }

    /// <summary>From today on.</summary>
    public static async Task<Guid> AllocateAsync(this Clinic clinic, Guid id)
    {
        await clinic.Get<IEnrolment>().AllocateAsync(id, (await clinic.Get<IEnrolment>().ReadAsync(id)).Today);
        return id;
    }

    /// <summary>It is named after its role, and has the clinic's usual password.</summary>
    public static async Task<string> AddAccountAsync(this Clinic clinic, Roles role, Guid studyId, Guid? siteId)
    {
        var id = await clinic.Get<IAdministration>().SaveAccountAsync(new() { Name = $"{role}", Roles = role, Memberships = [(studyId, siteId)] }, "");
        await clinic.Get<Recovery>().ChoosePasswordAsync($"{role}", await clinic.Get<IAdministration>().ResetAsync(id), Clinic.Password);
        return id;
    }
}
