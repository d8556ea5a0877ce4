using AoBci.Web.Administration;
using AoBci.Web.Deviations;
using AoBci.Web.Sessions;
using static AoBci.Server.Tests.Safety.TrialSite;

namespace AoBci.Server.Tests.Safety;

public class LentVisitTests
{
    [Fact]
    public async Task EachNewParticipantIsLentATurnOfTheirOwnAndKeepsIt()
    {
        await using var site = await OpenAsync();
        List<Guid> ids = [];
        foreach (var number in Enumerable.Range(1, 4))
        {
            ids.Add(await site.EnrolAsync($"P-{number}"));
        }

        Assert.Equal([0, 1, 2, 3], (await site.Room1.FetchAsync()).Select(visit => visit.Order.Turn));
        Assert.Equal([0, 1, 2, 3], (await site.Room2.FetchAsync()).Select(visit => visit.Order.Turn));

        await site.CompleteAsync(ids[2], "A1");
        Assert.Equal(2, site.Room1.LastOrder.Turn);
        await site.CompleteAsync(await site.EnrolAsync("P-5"), "A1");
        Assert.Equal(4, site.Room1.LastOrder.Turn);
    }

    [Fact]
    public async Task OnlyAStationAtTheirOwnSiteIsToldOfAParticipant()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var south = await site.Get<IAdministration>().SaveSiteAsync(new(Guid.Empty, 0, "South", "UTC"));
        using var elsewhere = await FakeStation.AddAsync(site.Clinic, "Elsewhere", south);
        using var unplaced = await FakeStation.AddAsync(site.Clinic, "Unplaced");

        Assert.Single(await site.Room1.FetchAsync());
        Assert.Empty(await elsewhere.FetchAsync());
        Assert.Empty(await unplaced.FetchAsync());
        Assert.Contains("is not at North", await RefusalAsync(() => site.StartAsync(id, elsewhere, "A1")));
    }

    [Fact]
    public async Task AHoldChangesTheRevisionOfItsSiteAndALookAtARecordDoesNot()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        Task<long> RevisionAsync() => site.Get<Sessions.OfflineVisits>().RevisionAsync(site.Room1.Id);
        var before = await RevisionAsync();

        await site.Get<Web.Participants.IEnrolment>().IdentityAsync(id);
        Assert.Equal(before, await RevisionAsync());

        await site.ReportEventAsync(id, serious: true);
        Assert.NotEqual(before, await RevisionAsync());
    }

    [Fact]
    public async Task AVisitThatWouldNeedAReasonIsNotLent()
    {
        await using var site = await OpenAsync();
        await site.EnrolAsync("P-1");
        site.Advance(days: 7);

        Assert.Empty(await site.Room1.FetchAsync());
    }

    [Theory]
    [InlineData(0, new[] { "Withdrawal" })]
    [InlineData(1, new string[0])]
    public async Task ASessionWithoutTheServerIsKeptAndWhatWasWrongOnItsDayIsADeviation(int daysLater, string[] rules)
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var lent = Assert.Single(await site.Room1.FetchAsync());
        site.Room1.Disconnect();
        site.Room1.StartOffline(lent);
        await site.Room1.EndAsync();
        site.Advance(daysLater);
        await site.WithdrawAsync(id);

        await site.Room1.ConnectAsync();

        Assert.Equal(SessionStatus.Completed, Assert.Single(await site.Get<ISessions>().ListAsync(id, 0, 10)).Status);
        Assert.Equal(rules, (await site.DeviationsAsync(id)).Select(rule => $"{rule}"));
    }

    [Theory]
    [InlineData("a serious event on its day", true)]
    [InlineData("a new consent form", true)]
    [InlineData("a serious event the day before", false)]
    public async Task ADeviationSaysSoIfItsCauseMayHaveFollowedTheSession(string cause, bool mayHaveFollowed)
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var lent = Assert.Single(await site.Room1.FetchAsync());
        site.Room1.Disconnect();
        if (cause == "a serious event the day before")
        {
            await site.ReportEventAsync(id, serious: true);
            site.Advance(days: 1);
        }

        site.Room1.StartOffline(lent);
        await site.Room1.EndAsync();
        await (cause == "a new consent form"
            ? site.SaveStudyAsync(study => study.ConsentVersion = "2")
            : site.ReportEventAsync(id, serious: true));

        await site.Room1.ConnectAsync();

        var deviation = Assert.Single(await site.Get<IDeviations>().ListAsync(id));
        Assert.Equal(mayHaveFollowed, deviation.Description.Contains("only after the session began"));
    }

    [Fact]
    public async Task AReplayThatAnEarlierServerLentCompletesNoVisit()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var lent = Assert.Single(await site.Room1.FetchAsync());
        var tickets = site.Get<Sessions.VisitTickets>();
        var forReplay = tickets.Open(lent.Ticket) with { Source = Core.Messages.SourceKind.Replay };
        site.Room1.StartOffline(lent with { Ticket = tickets.Seal(forReplay) });

        await site.Room1.EndAsync();

        Assert.Null((await site.VisitAsync(id, "A1")).DoneOn);
        Assert.Equal([AdmissionRule.SignalSource], await site.DeviationsAsync(id));
    }

    [Fact]
    public async Task AVisitThatWasAlsoHeldInAnotherRoomIsFlagged()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        var lent = Assert.Single(await site.Room2.FetchAsync());
        site.Room2.Disconnect();
        await site.CompleteAsync(id, "A1");
        site.Room2.StartOffline(lent);

        await site.Room2.ConnectAsync();

        Assert.Equal([AdmissionRule.OpenVisit], await site.DeviationsAsync(id));
    }
}
