using AoBci.Server.Tests.Harness;
using AoBci.Web.Access;
using AoBci.Web.Setup;
using AoBci.Web.Supervision;
using static AoBci.Server.Tests.Safety.TrialSite;

namespace AoBci.Server.Tests.Safety;

public class SignOffTests
{
    [Fact]
    public async Task WhoeverRanOrImportedASessionSignsItOnlyIfTheStudySaysSo()
    {
        await using var site = await OpenAsync();
        await site.Clinic.AddAccountAsync(Roles.Supervisor, site.Study.Id.Value, siteId: null);
        var id = await site.EnrolAsync("P-1");
        var imported = await site.ImportAsync(id, site.Now.AddHours(-1));
        var run = await site.CompleteAsync(id, "A1");

        Assert.Contains("another supervisor", await RefusalAsync(() => SignAsync(site, run, Clinic.UserName)));
        Assert.Contains("another supervisor", await RefusalAsync(() => SignAsync(site, imported, Clinic.UserName)));
        await SignAsync(site, run, "Supervisor");

        await site.SaveStudyAsync(study => study.AllowsSelfSignOff = true);
        await SignAsync(site, imported, Clinic.UserName);
    }

    [Fact]
    public async Task ContinuingASessionCountsAsRunningIt()
    {
        await using var site = await OpenAsync();
        const Roles Both = Roles.Clinician | Roles.Supervisor;
        await site.Clinic.AddAccountAsync(Both, site.Study.Id.Value, siteId: null);
        var sessionId = await site.StartAsync(await site.EnrolAsync("P-1"), site.Room1, "A1");
        site.Room1.Kill();
        await site.Room1.ConnectAsync();

        await site.Get<ISetup>($"{Both}").ContinueAsync(sessionId);
        await site.Room1.EndAsync();

        Assert.Contains("another supervisor", await RefusalAsync(() => SignAsync(site, sessionId, $"{Both}")));
    }

    private static async Task SignAsync(TrialSite site, Guid sessionId, string account)
    {
        var supervision = site.Get<ISupervision>(account);
        await supervision.SignAsync(sessionId, (await supervision.ReadAsync(sessionId)).Version, "");
    }
}
