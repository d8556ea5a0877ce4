using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Server.Sessions;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Audit;
using AoBci.Web.Participants;
using AoBci.Web.Sessions;
using AoBci.Web.Visits;

namespace AoBci.Server.Tests.Faults;

public class OfflineVisitTests
{
    [Fact]
    public async Task AnAgentThatNeverReachesTheServerRunsAFetchedVisitWhichIsTakenInLater()
    {
        await using var clinic = await Clinic.StartAsync();
        var stationId = await clinic.AddPairedStationAsync();
        var agent = clinic.RunSimulatedAgent();
        var request = await clinic.RequestAsync(TestProtocols.Brief());
        var centre = (await clinic.AddStudyAsync(request.ProtocolId)).Centres[0];
        await clinic.Get<Web.Administration.IAdministration>().PlaceStationAsync(stationId, centre.SiteId);
        var (due, withdrawn) = (await clinic.AllocateAsync(await clinic.EnrolAsync(centre, "SIM-DUE")), await clinic.AllocateAsync(await clinic.EnrolAsync(centre, "SIM-GONE")));

        // The first session tells the station how it is wired.
        var first = await clinic.Sessions.StartAsync(request);
        await clinic.Sessions.ControlAsync(first, SessionCommand.Stop);
        var shelf = Path.Combine(clinic.AgentHome, "visits.json");
        await Wait.UntilAsync(() => File.Exists(shelf) && File.ReadAllText(shelf).Contains("SIM-GONE"));
        await clinic.UntilStoredAsync(first);

        // A withdrawal reaches the station long before its next regular fetch.
        var file = await clinic.Get<IEnrolment>().ReadAsync(withdrawn);
        await clinic.Get<IEnrolment>().WithdrawAsync(withdrawn, file.Version, file.Today, "Moved away");
        await Wait.UntilAsync(() => !File.ReadAllText(shelf).Contains("SIM-GONE"));
        await agent.TerminateAsync();
        await clinic.StopServerAsync();

        agent = clinic.RunSimulatedAgent();
        await agent.UntilSaidAsync("start 1    SIM-DUE: First");
        agent.Type("start 2");
        await agent.UntilSaidAsync("not on the list");
        agent.Type("start 1");
        await agent.UntilSaidAsync("Session completed");
        await Wait.UntilAsync(() =>
        {
            // The agent takes a moment to let go of the session.
            agent.Type("start 1");
            return agent.Output.Contains("This station holds no visit");
        });
        await clinic.StartServerAsync();

        await Wait.UntilAsync(async () => await clinic.Sessions.ListAsync(due, 0, 10) is [{ Sha256: not null }]);
        var stored = Assert.Single(await clinic.Sessions.ListAsync(due, 0, 10));
        Assert.Equal((SessionStatus.Completed, 4, "First", true), (stored.Status, stored.Trials, stored.Visit, stored.Simulated));
        Assert.Equal(File.ReadAllBytes(clinic.AgentFile(stored.Id)), File.ReadAllBytes(clinic.ServerFile(stored.Id)));
        Assert.Single((await clinic.Get<IVisits>().ListAsync(new() { ParticipantId = due, State = VisitState.Done }, 0, 10)).Items);
        Assert.Single((await clinic.Get<IAuditTrail>().SearchAsync(new() { Text = "without the server" }, 0, 10)).Items);
        agent.Type("start 1");
        await agent.UntilSaidAsync("The server is there");

        var offline = clinic.Get<OfflineVisits>();
        var eeg = (await clinic.StationWhenAsync(station => station.Report is not null)).Report.Streams[0];
        var next = Assert.Single(await offline.FetchAsync(stationId, new(eeg, request.Montage)));
        Assert.True(next.NotBefore > DateTime.UtcNow.AddHours(23), "The plan's gap holds without the server too.");
        await Assert.ThrowsAsync<InputException>(() => clinic.Get<OfflineSessions>().AdoptAsync(Guid.NewGuid(), Guid.NewGuid(), next.Ticket, DateTime.UtcNow));
        await Assert.ThrowsAsync<InputException>(() => clinic.Get<OfflineSessions>().AdoptAsync(stationId, Guid.NewGuid(), next.Ticket[..^9], DateTime.UtcNow));
    }

    [Fact]
    public async Task AHeldSessionIsNotContinuedWithoutTheServer()
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        var agent = clinic.RunSimulatedAgent();
        var request = await clinic.RequestAsync(TestProtocols.Brief(trials: 400));
        var sessionId = await clinic.Sessions.StartAsync(request);
        var file = await clinic.Get<IEnrolment>().ReadAsync(request.ParticipantId);
        await clinic.Get<IEnrolment>().WithdrawAsync(request.ParticipantId, file.Version, file.Today, "Moved away");
        await Wait.UntilAsync(
            async () => (await clinic.Sessions.ReadAsync(sessionId)).Alarms.ContainsKey(AlarmKind.Hold));
        agent.Kill();
        await clinic.StopServerAsync();

        agent = clinic.RunAgent("--simulated", "--virtual-display", "--until-input-ends");
        await agent.UntilSaidAsync("No connection");
        agent.Type("continue");

        await agent.UntilSaidAsync("This station holds no visit");
        Assert.DoesNotContain("cut off", agent.Output);
    }
}
