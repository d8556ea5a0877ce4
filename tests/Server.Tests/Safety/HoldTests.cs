using AoBci.Core.Messages;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Access;
using AoBci.Web.Audit;
using AoBci.Web.Clinical;
using AoBci.Web.Participants;
using AoBci.Web.Sessions;
using AoBci.Web.Setup;
using static AoBci.Server.Tests.Safety.TrialSite;

namespace AoBci.Server.Tests.Safety;

public class HoldTests
{
    [Fact]
    public async Task ASeriousEventHoldsEveryRouteUntilASupervisorClearsIt()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var interrupted = await site.StartAsync(id, site.Room1, "A1");
        site.Room1.Kill();
        await site.Room1.ConnectAsync();

        await site.ReportEventAsync(id, serious: true);
        var happened = Assert.Single(await site.Get<IClinicalRecords>().EventsAsync(id));
        await site.Get<IClinicalRecords>().ResolveEventAsync(happened.Id, happened.Version, site.Today);

        Assert.Contains("on hold", await RefusalAsync(() => site.StartAsync(id, site.Room2, "A1")));
        Assert.Contains("on hold", await RefusalAsync(() => site.Get<ISetup>().ContinueAsync(interrupted)));
        Assert.Contains("on hold", await RefusalAsync(() => site.ImportAsync(id, site.Now.AddHours(-1))));
        Assert.Empty(await site.Room2.FetchAsync());

        await site.ClearHoldAsync(id);

        Assert.Single(await site.Room2.FetchAsync());
        await site.Get<ISetup>().ContinueAsync(interrupted);
        Assert.Equal(interrupted, site.Room1.Running);
    }

    [Fact]
    public async Task AnySeizureVoidsTheScreeningAndItsOverride()
    {
        await using var site = await OpenAsync();
        var enrolment = site.Get<IEnrolment>();
        var id = await site.EnrolAsync("P-1");
        await site.ScreenAsync(id, YesNo.Yes);
        await enrolment.AllowFlickerAsync(id, await site.VersionAsync(id), "The neurologist agrees");
        var flickering = await site.RequestAsync(id, site.Room1) with { ProtocolId = site.FlickerProtocol };
        site.Advance(days: 1);

        await site.ReportEventAsync(id, serious: false, seizure: YesNo.Yes);

        var version = await site.VersionAsync(id);
        Assert.Contains("screened again", await RefusalAsync(() => site.StartAsync(id, site.Room1)));
        Assert.Contains(
            "must be screened",
            await RefusalAsync(() => enrolment.AllowFlickerAsync(id, version, "Early")));
        Assert.Contains("Taking back", await RefusalAsync(() => site.ScreenAsync(id, YesNo.No)));
        Assert.Contains(
            "earlier screening",
            await RefusalAsync(() => site.ScreenAsync(id, YesNo.Yes, site.Today.AddDays(-1))));

        await site.ScreenAsync(id, YesNo.Yes);

        Assert.Contains("flickers", await RefusalAsync(() => site.Get<ISessions>().StartAsync(flickering)));
    }

    [Theory]
    [InlineData("a withdrawal", "has withdrawn")]
    [InlineData("a serious event", "on hold")]
    [InlineData("a seizure", "screened again")]
    [InlineData("a new consent form", "version 2")]
    public async Task ARunningSessionIsPausedAndItsClinicianIsToldWhy(string cause, string reason)
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var sessionId = await site.StartAsync(id, site.Room1, "A1");
        await site.EnforceHoldsAsync();
        Assert.False(site.Room1.IsPaused);

        await (cause switch
        {
            "a withdrawal" => site.WithdrawAsync(id),
            "a serious event" => site.ReportEventAsync(id, serious: true),
            "a seizure" => site.ReportEventAsync(id, serious: false, seizure: YesNo.Yes),
            _ => site.SaveStudyAsync(study => study.ConsentVersion = "2"),
        });
        await site.EnforceHoldsAsync();
        await site.EnforceHoldsAsync();

        Assert.True(site.Room1.IsHeld);
        Assert.Contains(reason, await site.Get<ISessionHolds>().ReasonAsync(sessionId));
        Assert.Single((await site.Get<IAuditTrail>().SearchAsync(new() { Text = "Held session" }, 0, 10)).Items);
    }

    [Fact]
    public async Task AStationThatWasOutOfReachIsHeldWhenItReturnsAndStaysPausedWhenTheHoldIsCleared()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        await site.StartAsync(id, site.Room1, "A1");
        site.Room1.Disconnect();
        await site.ReportEventAsync(id, serious: true);
        await site.EnforceHoldsAsync();

        await site.Room1.ConnectAsync();
        await site.EnforceHoldsAsync();
        Assert.True(site.Room1.IsHeld);

        await site.ClearHoldAsync(id);
        await site.EnforceHoldsAsync();
        Assert.True(site.Room1 is { IsHeld: false, IsPaused: true });
    }

    [Fact]
    public async Task AnAgentThatKnowsNoHoldIsPausedAgainAndNoBrowserResumesIt()
    {
        await using var site = await OpenAsync();
        site.Room1.CanHold = false;
        var id = await site.EnrolAsync("P-1");
        var sessionId = await site.StartAsync(id, site.Room1, "A1");
        await site.WithdrawAsync(id);
        await site.EnforceHoldsAsync();

        // Someone presses Enter at the station.
        site.Room1.IsPaused = false;
        await site.EnforceHoldsAsync();

        var refusal = await RefusalAsync(() => site.Get<ISessions>().ControlAsync(sessionId, SessionCommand.Resume));
        Assert.Contains("withdrawn", refusal);
        Assert.True(site.Room1.IsPaused);
    }

    [Fact]
    public async Task EveryRoleLearnsOfAHoldButAnAdministratorNotWhose()
    {
        await using var site = await OpenAsync();
        await site.ReportEventAsync(await site.EnrolAsync("P-1"), serious: true);

        foreach (var role in Roles.All.Each())
        {
            await site.Clinic.AddAccountAsync(role, site.Study.Id.Value, siteId: null);
            var holds = await site.Get<IClinicalRecords>($"{role}").HoldsAsync();
            Assert.Equal(1, holds.Participants);
            Assert.Equal(role == Roles.Administrator ? 0 : 1, holds.Events.Count);
        }
    }

    [Fact]
    public async Task ARealAgentPausesOnAWithdrawalAndItsFileNamesNobody()
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();
        var request = await clinic.RequestAsync(TestProtocols.Brief(trials: 400));
        var sessionId = await clinic.Sessions.StartAsync(request);
        var file = await clinic.Get<IEnrolment>().ReadAsync(request.ParticipantId);

        await clinic.Get<IEnrolment>().WithdrawAsync(request.ParticipantId, file.Version, file.Today, "Moved away");

        await Wait.UntilAsync(
            async () => (await clinic.Sessions.ReadAsync(sessionId)).Alarms.ContainsKey(AlarmKind.Hold));
        var progress = await clinic.Sessions.ReadAsync(sessionId);
        Assert.NotNull(progress.Pause);
        Assert.DoesNotMatch("P-1|withdr", string.Concat(progress.Incidents.Select(incident => incident.Text)));

        // The station refuses by itself, as it does when Enter is pressed there.
        var reply = await clinic.Get<Uplink.StationLinks>()
            .AskAsync<StationReply>(request.StationId, StationHubNames.Control, sessionId, SessionCommand.Resume);
        Assert.Contains("on hold", reply.Refusal);
    }
}
