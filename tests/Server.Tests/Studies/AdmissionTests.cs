using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Clinical;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using AoBci.Web.Setup;
using AoBci.Web.Studies;
using AoBci.Web.Visits;

namespace AoBci.Server.Tests.Studies;

public class AdmissionTests
{
    [Fact]
    public async Task ASessionNeedsConsentScreeningAllocationAnOverrideForFlickerAndItsGap()
    {
        await using var clinic = await Clinic.StartAsync();
        var stationId = await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();
        var brief = TestProtocols.Brief();
        var plain = await clinic.RequestAsync(brief);
        var flickering = await clinic.Get<IProtocols>().SaveAsync(brief with { Id = "flicker", Blocks = [brief.Blocks[0] with { Alone = true, Flicker = new Flicker(4, 2) }] });
        var (study, enrolment) = (await clinic.AddStudyAsync(plain.ProtocolId), clinic.Get<IEnrolment>());
        var id = await enrolment.EnrolAsync(study.Centres[0].Id, new() { Code = "S-1", Side = BodySide.Right });
        var request = plain with { ParticipantId = id, Montage = plain.Montage with { MainsHz = 60 } };
        async Task RefusedAsync(string cause, Web.Sessions.SessionRequest refused) => Assert.Contains(cause, (await Assert.ThrowsAsync<InputException>(() => clinic.Sessions.StartAsync(refused))).Message);
        async Task<IReadOnlyList<VisitSummary>> VisitsAsync() => (await clinic.Get<IVisits>().ListAsync(new() { ParticipantId = id }, 0, 10)).Items;
        var today = (await enrolment.ReadAsync(id)).Today;

        await RefusedAsync("no valid consent", request);
        await enrolment.RecordConsentAsync(id, 0, new() { FormVersion = "1", On = today }, "");
        await RefusedAsync("not been screened", request);
        await enrolment.RecordScreeningAsync(id, 1, new() { SeizureHistory = YesNo.Yes, Photosensitive = YesNo.No, On = today }, "");
        await RefusedAsync("not been allocated", request);
        await clinic.AllocateAsync(id);
        await RefusedAsync("flickers", request with { ProtocolId = flickering });
        await Assert.ThrowsAsync<InputException>(() => enrolment.RecordScreeningAsync(id, 3, new() { SeizureHistory = YesNo.No, Photosensitive = YesNo.No, On = today }, "A way round"));
        await enrolment.AllowFlickerAsync(id, 3, "The neurologist agrees");
        Assert.Null((await clinic.Get<ISetup>().CheckAsync(id, flickering, null, stationId, [])).Refusal);

        var visits = await VisitsAsync();
        Assert.Equal([VisitState.Due, VisitState.Planned], visits.Select(visit => visit.State));
        await clinic.UntilStoredAsync(await clinic.Sessions.StartAsync(request with { VisitId = visits[0].Id }));
        var station = await clinic.StationWhenAsync(station => station.IsFree);
        Assert.Equal(60, (await clinic.Get<ISetup>().MontageAsync(stationId, station.Report.Streams[0].Info)).MainsHz);
        await RefusedAsync("24 hours", request with { VisitId = visits[1].Id });
        clinic.Time.Ahead = TimeSpan.FromHours(24.1);
        Assert.Null((await clinic.Get<ISetup>().CheckAsync(id, plain.ProtocolId, visits[1].Id, stationId, [])).Refusal);
        clinic.Time.Ahead = TimeSpan.FromDays(5);
        Assert.Equal([VisitState.Done, VisitState.Missed], (await VisitsAsync()).Select(visit => visit.State));
        Assert.Equal(0.5, (await clinic.Get<IStudies>().ListAsync())[0].Adherence);

        var amended = StudyDraft.Of(study);
        (amended.ConsentVersion, amended.Reason) = ("2", "Amendment");
        await clinic.Get<IStudies>().SaveAsync(amended);
        await RefusedAsync("version 2", request);
        await enrolment.WithdrawAsync(id, 4, today, "Moved away");
        await RefusedAsync("withdrawn", request);
        Assert.Equal(VisitState.Cancelled, (await VisitsAsync())[1].State);
    }
}
