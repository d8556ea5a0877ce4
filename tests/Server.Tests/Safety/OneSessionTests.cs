using AoBci.Core;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Deviations;
using AoBci.Web.Sessions;
using AoBci.Web.Setup;
using static AoBci.Server.Tests.Harness.TrialSite;

namespace AoBci.Server.Tests.Safety;

public class OneSessionTests
{
    [Fact]
    public async Task OfTwoCliniciansWhoStartOnePersonAtOnceOnlyOneSucceeds()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var sessions = site.Get<ISessions>();
        SessionRequest[] requests = [await site.RequestAsync(id, site.Room1, "A1"), await site.RequestAsync(id, site.Room2, "A1")];

        var faults = await Task.WhenAll(requests.Select(request =>
            Task.Run(async () => await Record.ExceptionAsync(() => sessions.StartAsync(request)))));

        Assert.IsType<InputException>(Assert.Single(faults, fault => fault is not null));
        Assert.Single(await sessions.ListAsync(id, 0, 10));
        var idle = site.Room1.Running is null ? site.Room1 : site.Room2;
        Assert.Contains("in another session", await RefusalAsync(() => site.StartAsync(id, idle)));
    }

    [Fact]
    public async Task APatientMovesRoomOnlyOnceTheSilentSessionIsGivenUpAndBothAreHeldIfItStillRuns()
    {
        await using var site = await OpenAsync();
        var setup = site.Get<ISetup>();
        var id = await site.EnrolAsync("P-1");
        var first = await site.StartAsync(id, site.Room1, "A1");
        Assert.Contains("in contact", await RefusalAsync(() => setup.MarkInterruptedAsync(first, "Too soon")));
        site.Room1.Disconnect();

        Assert.Contains("Room 1", await RefusalAsync(() => site.StartAsync(id, site.Room2, "A1")));
        var check = await setup.CheckAsync(id, site.PlainProtocol, visitId: null, site.Room2.Id, []);
        await setup.MarkInterruptedAsync(check.UnreachableSessionId.Value, "Its computer has no power");
        await site.StartAsync(id, site.Room2, "A1");

        await site.Room1.ConnectAsync();
        await site.EnforceHoldsAsync();
        Assert.True(site.Room1.IsHeld && site.Room2.IsHeld);

        await site.Room1.EndAsync(Core.Messages.SessionOutcome.Stopped);
        await site.EnforceHoldsAsync();
        Assert.False(site.Room2.IsHeld);
    }

    [Fact]
    public async Task AnInterruptedSessionIsNotContinuedDuringOrAfterAnother()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var first = await site.StartAsync(id, site.Room1);
        site.Room1.Kill();
        await site.Room1.ConnectAsync();
        await site.StartAsync(id, site.Room2);

        Assert.Contains("in another session", await RefusalAsync(() => site.Get<ISetup>().ContinueAsync(first)));
        await site.Room2.EndAsync();
        Assert.Contains("another session since", await RefusalAsync(() => site.Get<ISetup>().ContinueAsync(first)));
    }

    [Fact]
    public async Task AnImportNeedsAFreeTimeAndAReasonIfItIsOlderThanTheConsent()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var recordedAt = site.Now.AddDays(-3);

        Assert.Contains("before the consent", await RefusalAsync(() => site.ImportAsync(id, recordedAt)));
        await site.ImportAsync(id, recordedAt, "The form covers earlier recordings");

        var overlapping = recordedAt.AddSeconds(-1);
        Assert.Contains("already has a session", await RefusalAsync(() => site.ImportAsync(id, overlapping, "Again")));
        Assert.Equal([AdmissionRule.RecordedBeforeConsent], await site.DeviationsAsync(id));
    }
}
