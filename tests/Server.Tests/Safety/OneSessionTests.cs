using AoBci.Core;
using AoBci.Web.Deviations;
using AoBci.Web.Sessions;
using AoBci.Web.Setup;
using static AoBci.Server.Tests.Safety.TrialSite;

namespace AoBci.Server.Tests.Safety;

public class OneSessionTests
{
    [Fact]
    public async Task OfTwoCliniciansWhoStartOnePersonAtOnceOnlyOneSucceeds()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var sessions = site.Get<ISessions>();
        SessionRequest[] requests =
            [await site.RequestAsync(id, site.Room1, "A1"), await site.RequestAsync(id, site.Room2, "A1")];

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
    public async Task AnAttemptThatRanNoTrialDoesNotKeepASessionFromBeingContinued()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var first = await site.StartAsync(id, site.Room1, "A1");
        site.Room1.Kill();
        await site.Room1.ConnectAsync();
        site.Room2.RunsTrials = false;
        await site.StartAsync(id, site.Room2, "A1");
        await site.Room2.EndAsync(Core.Messages.SessionOutcome.Failed);

        await site.Get<ISetup>().ContinueAsync(first);

        Assert.Equal(first, site.Room1.Running);
    }

    [Fact]
    public async Task AStartThatAConnectedStationNeverAnsweredCanBeGivenUp()
    {
        await using var site = await OpenAsync();
        var setup = site.Get<ISetup>();
        var id = await site.EnrolAsync("P-1");
        var neighbour = await site.StartAsync(await site.EnrolAsync("P-2"), site.Room1, "A1");
        site.Room1.Answers = false;
        Assert.Contains("did not answer", await RefusalAsync(() => site.StartAsync(id, site.Room1, "A1")));
        await site.Room1.SyncAsync();
        Assert.Contains("in another session", await RefusalAsync(() => site.StartAsync(id, site.Room2, "A1")));

        var check = await setup.CheckAsync(id, site.PlainProtocol, visitId: null, site.Room2.Id, []);
        await setup.MarkInterruptedAsync(Assert.NotNull(check.UnreachableSessionId), "It never began");

        await site.StartAsync(id, site.Room2, "A1");
        Assert.Equal(SessionStatus.Running, (await site.Get<ISessions>().FindAsync(neighbour)).Status);
    }

    [Theory]
    [InlineData(40, true)]
    [InlineData(5, false)]
    public async Task AnOfflineSessionThatLastedIntoAnotherIsADeviation(int minutes, bool overlaps)
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var lent = Assert.Single(await site.Room2.FetchAsync());
        site.Room2.Disconnect();
        site.Room2.SessionLength = TimeSpan.FromMinutes(minutes);
        site.Room2.StartOffline(lent);
        await site.Room2.EndAsync();
        site.Clinic.Time.Ahead += TimeSpan.FromMinutes(20);
        await site.CompleteAsync(id);

        await site.Room2.ConnectAsync();

        Assert.Equal(overlaps, (await site.DeviationsAsync(id)).Contains(AdmissionRule.OneSessionAtATime));
    }

    [Theory]
    [InlineData(40, true)]
    [InlineData(5, false)]
    public async Task AnOverlapWithASilentStationsSessionIsJudgedOnlyOnceItsEndIsKnown(int minutes, bool overlaps)
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var lent = Assert.Single(await site.Room2.FetchAsync());
        await site.StartAsync(id, site.Room1, "A1");
        site.Room1.Disconnect();
        site.Room2.Disconnect();
        site.Room1.SessionLength = TimeSpan.FromMinutes(minutes);
        await site.Room1.EndAsync(Core.Messages.SessionOutcome.Stopped);
        site.Clinic.Time.Ahead += TimeSpan.FromMinutes(20);
        site.Room2.StartOffline(lent);
        await site.Room2.EndAsync();

        await site.Room2.ConnectAsync();
        Assert.Empty(await site.DeviationsAsync(id));

        await site.Room1.ConnectAsync();
        Assert.Equal(overlaps ? [AdmissionRule.OneSessionAtATime] : [], await site.DeviationsAsync(id));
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
