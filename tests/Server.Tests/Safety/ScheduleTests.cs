using AoBci.Web.Deviations;
using AoBci.Web.Sessions;
using AoBci.Web.Supervision;
using AoBci.Web.Visits;
using static AoBci.Server.Tests.Safety.TrialSite;

namespace AoBci.Server.Tests.Safety;

public class ScheduleTests
{
    [Fact]
    public async Task ASecondPeriodBeforeTheFirstNeedsAReasonAndShowsItsRealDay()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");

        Assert.Contains("comes before A1", await RefusalAsync(() => site.CompleteAsync(id, "B1")));
        var sessionId = await site.CompleteAsync(id, "B1", "They leave next week");

        var deviations = await site.Get<IDeviations>().ListAsync(id);
        Assert.Equal([AdmissionRule.VisitOrder, AdmissionRule.VisitWindow], deviations.Select(row => row.Rule).Order());
        Assert.All(deviations, row => Assert.Equal((sessionId, "They leave next week"), (row.SessionId, row.Reason)));
        var visit = await site.VisitAsync(id, "B1");
        Assert.Equal((site.Today.AddDays(7), site.Today, 2), (visit.DueOn, visit.DoneOn, visit.Deviations));
        Assert.Equal(Concerns.ProtocolDeviation, (await site.Get<ISupervision>().ReadAsync(sessionId)).Concerns);

        site.Advance(days: 4);
        Assert.Contains("comes after B1", await RefusalAsync(() => site.CompleteAsync(id, "A2")));
    }

    [Fact]
    public async Task AMissedVisitPutsTheNextOutOfOrderOnlyIfItsWholePeriodWasMissed()
    {
        await using var site = await OpenAsync();
        var attended = await site.EnrolAsync("P-1");
        var absent = await site.EnrolAsync("P-2");
        await site.CompleteAsync(attended, "A1");
        site.Advance(days: 7);

        await site.CompleteAsync(attended, "B1");

        Assert.Empty(await site.DeviationsAsync(attended));
        Assert.Contains("earlier period", await RefusalAsync(() => site.CompleteAsync(absent, "B1")));
    }

    [Theory]
    [InlineData(null, 4)]
    [InlineData(5, 5)]
    public async Task AWashoutIsCountedFromTheDayOnWhichThePeriodReallyEnded(int? stated, int days)
    {
        await using var site = await OpenAsync(study => study.Plan.WashoutDays = stated);
        var id = await site.EnrolAsync("P-1");
        site.Advance(days: 4);
        await site.CompleteAsync(id, "A2", "They were ill");
        var firstDay = site.Today.AddDays(days);
        site.Advance(days - 1);

        Assert.Contains(
            $"washout of {days} days",
            await RefusalAsync(() => site.CompleteAsync(id, "B1", "Any reason")));
        Assert.Equal(firstDay.ToDateTime(TimeOnly.MinValue), Assert.Single(await site.Room1.FetchAsync()).NotBefore);

        site.Advance(days: 1);
        await site.CompleteAsync(id, "B1");
        Assert.Equal([AdmissionRule.VisitWindow], await site.DeviationsAsync(id));
    }

    [Fact]
    public async Task MovingAVisitOutOfItsWindowOrMarkingItDoneThereIsADeviationToo()
    {
        await using var site = await OpenAsync(study => study.Plan.Visits[0].Protocols = [null, null]);
        var visits = site.Get<IVisits>();
        var id = await site.EnrolAsync("P-1");
        var assessment = await site.VisitAsync(id, "A1");
        var moved = await site.VisitAsync(id, "B1");
        await visits.MoveAsync(moved.Id, moved.Version, moved.DueOn.AddDays(2), "Within its window");
        Assert.Empty(await site.DeviationsAsync(id));
        await visits.MoveAsync(moved.Id, moved.Version + 1, moved.DueOn.AddDays(3), "One day more");
        site.Advance(days: 5);

        Task MarkDoneAsync(DateOnly? day) => visits.MarkDoneAsync(assessment.Id, assessment.Version, day, "");
        Assert.Contains("outside its window", await RefusalAsync(() => MarkDoneAsync(day: null)));
        await MarkDoneAsync(assessment.DueOn.AddDays(1));

        Assert.Equal(assessment.DueOn.AddDays(1), (await site.VisitAsync(id, "A1")).DoneOn);
        Assert.Equal([AdmissionRule.VisitWindow], await site.DeviationsAsync(id));
    }

    [Fact]
    public async Task AStoppedVisitThatIsMarkedDoneLaterShowsTheDayOfItsSession()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        await site.StartAsync(id, site.Room1, "A1");
        var visit = await site.VisitAsync(id, "A1");
        Task MarkDoneAsync() => site.Get<IVisits>().MarkDoneAsync(visit.Id, visit.Version, day: null, "Tired");
        Assert.Contains("is running", await RefusalAsync(MarkDoneAsync));
        await site.Room1.EndAsync(Core.Messages.SessionOutcome.Stopped);
        site.Advance(days: 5);

        await MarkDoneAsync();

        Assert.Equal(visit.DueOn, (await site.VisitAsync(id, "A1")).DoneOn);
    }

    [Fact]
    public async Task AnAttemptThatRanNoTrialDoesNotDateAVisitThatIsMarkedDone()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        site.Room1.RunsTrials = false;
        await site.StartAsync(id, site.Room1, "A1");
        await site.Room1.EndAsync(Core.Messages.SessionOutcome.Failed);
        site.Advance(days: 4);
        var visit = await site.VisitAsync(id, "A1");

        await site.Get<IVisits>().MarkDoneAsync(visit.Id, visit.Version, site.Today, "Held with other equipment");

        Assert.Equal(site.Today, (await site.VisitAsync(id, "A1")).DoneOn);
        Assert.Equal([AdmissionRule.VisitWindow], await site.DeviationsAsync(id));
    }

    [Fact]
    public async Task ASessionThatItsStationRefusesLeavesNoDeviation()
    {
        await using var site = await OpenAsync();
        var id = await site.EnrolAsync("P-1");
        await site.StartAsync(await site.EnrolAsync("P-2"), site.Room1, "A1");

        Assert.Contains("busy", await RefusalAsync(() => site.StartAsync(id, site.Room1, "A2", "Early")));

        Assert.Empty(await site.DeviationsAsync(id));
    }

    [Fact]
    public async Task AReplayIsNeverARealParticipantsVisit()
    {
        await using var site = await OpenAsync(study => study.Plan.Visits[1].GapHours = 12);
        var sessions = site.Get<ISessions>();
        var id = await site.EnrolAsync("P-1");
        var planned = await site.RequestAsync(id, site.Room1, "A1");
        var replayed = planned with { EegStreamId = FakeStation.Replay.Id };

        Assert.Contains("replayed", await RefusalAsync(() => sessions.StartAsync(replayed)));
        var withMarkers = planned with { MarkerStreamId = FakeStation.Replay.Id };
        Assert.Contains("replayed", await RefusalAsync(() => sessions.StartAsync(withMarkers)));
        Assert.Empty(await site.Room1.FetchAsync(FakeStation.Replay));

        // Outside the plan it is allowed, and starts no gap.
        await sessions.StartAsync(replayed with { VisitId = null });
        await site.Room1.EndAsync();
        await site.CompleteAsync(id);
        Assert.Equal(VisitState.Due, (await site.VisitAsync(id, "A1")).State);
    }
}
