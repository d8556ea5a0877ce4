using System.Security.Cryptography;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Server.Sessions;
using AoBci.Server.Stations;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Layout;
using AoBci.Web.Participants;
using AoBci.Web.Sessions;

namespace AoBci.Server.Tests;

public class UplinkTests
{
    [Fact]
    public async Task OfTwoCliniciansOneStartsTheStationAndAFullServerAcknowledgesNothingUntilItHasRoom()
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        var agent = clinic.RunSimulatedAgent();
        var request = await clinic.RequestAsync(TestProtocols.Brief());
        using var client = new HttpClient { BaseAddress = new(clinic.Address) };
        async Task<string> HealthAsync() => await (await client.GetAsync("/health", TestContext.Current.CancellationToken)).Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        clinic.FreeBytes = 1_500_000_000;
        Assert.Equal(("Degraded", true), (await HealthAsync(), clinic.Get<IServerState>().Warning.Contains("only 1.5 GB")));
        clinic.FreeBytes = 1_000_000;

        var starts = Enumerable.Range(0, 2).Select(_ => Task.Run(() => clinic.Sessions.StartAsync(request))).ToList();

        await Assert.ThrowsAsync<InputException>(() => Task.WhenAll(starts));
        var sessionId = await Assert.Single(starts, start => start.IsCompletedSuccessfully);
        var other = await clinic.Get<IParticipants>().AddAsync("P-2", BodySide.Left, simulated: true);
        var busy = await Assert.ThrowsAsync<InputException>(
            () => clinic.Sessions.StartAsync(request with { ParticipantId = other }));
        Assert.Contains("running a session", busy.Message);
        Assert.Single(await clinic.Sessions.ListAsync(null, 0, 10));
        await clinic.StationWhenAsync(station => station.Report.Problems.Any(problem => problem.Contains("server's disk is full")));
        await agent.UntilSaidAsync("Session completed");
        Assert.Equal(("Unhealthy", 0), (await HealthAsync(), new FileInfo(clinic.ServerFile(sessionId)).Length));

        clinic.FreeBytes = null;

        var stored = await clinic.UntilStoredAsync(sessionId);
        Assert.Equal((SessionStatus.Completed, 4), (stored.Status, stored.Trials));
        Assert.Equal(File.ReadAllBytes(clinic.AgentFile(sessionId)), File.ReadAllBytes(clinic.ServerFile(sessionId)));
    }

    [Fact]
    public async Task TheNextSessionOfAParticipantStartsFromTheSavedDecoder()
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();
        var protocol = TestProtocols.Brief() with { Blocks = [new() { Trials = 4, Decoder = "auto" }] };
        var first = await clinic.UntilStoredAsync(await clinic.StartSessionAsync(protocol));

        var request = await clinic.RequestAsync(protocol);
        var rewired = request with { Montage = request.Montage with { MainsHz = 60 } };
        Assert.Equal(first.Id, Assert.Single(await clinic.Sessions.EarlierDecodersAsync(request)).SessionId);
        Assert.Empty(await clinic.Sessions.EarlierDecodersAsync(rewired));
        var second = await clinic.Sessions.StartAsync(request);
        await clinic.UntilDecidedAsync(second, 1);

        var progress = await clinic.Sessions.ReadAsync(second);
        Assert.Equal(["auto"], progress.DecodersLoaded);
        Assert.DoesNotContain(progress.Incidents, incident => incident.Text.Contains("afresh"));
    }

    [Fact]
    public async Task TheArchiveIgnoresRetriesAndRefusesStrangersDamageAndAWrongHash()
    {
        await using var clinic = await Clinic.StartAsync();
        var stationId = await clinic.AddPairedStationAsync();
        var agent = clinic.RunSimulatedAgent();
        var sessionId = await clinic.StartSessionAsync(TestProtocols.Brief(trials: 400));
        await Wait.UntilAsync(async () => (await clinic.Sessions.ReadAsync(sessionId)).Manifest is not null);
        agent.Kill();
        await clinic.StationWhenAsync(station => station.Report is null);
        var archive = clinic.Get<SessionArchive>();
        var held = File.ReadAllBytes(clinic.ServerFile(sessionId));
        var sha256 = Convert.ToHexStringLower(SHA256.HashData(held));

        Assert.Equal(held.Length, await archive.AppendAsync(stationId, sessionId, offset: 0, held));
        await Assert.ThrowsAsync<InputException>(() => archive.AppendAsync(Guid.NewGuid(), sessionId, held.Length, [1, 2, 5, 0]));
        await Assert.ThrowsAsync<InputException>(() => archive.AppendAsync(stationId, sessionId, held.Length, [1, 9, 5, 0]));
        Assert.Equal(held, File.ReadAllBytes(clinic.ServerFile(sessionId)));

        await Assert.ThrowsAsync<InputException>(() => archive.CloseAsync(stationId, sessionId, held.Length, "another hash"));
        Assert.Equal(held, File.ReadAllBytes(Assert.Single(Directory.GetFiles(Path.Combine(clinic.DataFolder, "sessions"), "*.differs"))));
        Assert.Equal(held.Length, await archive.AppendAsync(stationId, sessionId, offset: 0, held));
        await archive.CloseAsync(stationId, sessionId, held.Length, sha256);
        await archive.CloseAsync(stationId, sessionId, held.Length, sha256);
        Assert.Equal(held.Length, await archive.AppendAsync(stationId, sessionId, offset: 4, held[4..]));
        Assert.Equal(sha256, (await clinic.Sessions.FindAsync(sessionId)).Sha256);
    }

    [Fact]
    public async Task ASimulatedSignalNeverEntersARealParticipantsRecord()
    {
        await using var clinic = await Clinic.StartAsync();
        await clinic.AddPairedStationAsync();
        clinic.RunSimulatedAgent();
        var request = await clinic.RequestAsync(TestProtocols.Brief(), simulatedParticipant: false);
        await clinic.AdmitAsync(request.ParticipantId);

        Assert.Contains("real participant", (await Assert.ThrowsAsync<InputException>(() => clinic.Sessions.StartAsync(request))).Message);
        Assert.Empty(await clinic.Sessions.ListAsync(null, 0, 10));
    }

    [Fact]
    public async Task APairingCodeWorksOnceAndNotForLong()
    {
        await using var clinic = await Clinic.StartAsync();
        var stationId = await clinic.Stations.AddAsync("Room 1");
        var stations = clinic.Get<StationPairing>();
        var stale = await clinic.Stations.NewCodeAsync(stationId);
        clinic.Time.Ahead = stale.ValidFor;
        Assert.Null(await stations.PairAsync(stale.Code));

        var code = (await clinic.Stations.NewCodeAsync(stationId)).Code;
        var paired = await stations.PairAsync(code.ToLowerInvariant().Replace('-', ' '));
        var again = clinic.Pair(code);

        Assert.Equal(2, await again.ExitAsync());
        Assert.Contains("wrong, used or expired", again.Output);
        using var client = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", paired.Token) } };
        Assert.True((await client.PostAsync($"{clinic.Address}{StationHubNames.Route}/negotiate", null, TestContext.Current.CancellationToken)).IsSuccessStatusCode);
        Assert.Equal(System.Net.HttpStatusCode.Unauthorized, (await client.GetAsync($"{clinic.Address}/api/participants", TestContext.Current.CancellationToken)).StatusCode);
    }

    [Fact]
    public async Task AStationSaysThatLiblslIsMissingAndThatItsTokenWasRevoked()
    {
        await using var clinic = await Clinic.StartAsync();
        var stationId = await clinic.AddPairedStationAsync();
        var agent = clinic.Keep(RunningProgram.AgentWithoutLsl("run", "--home", clinic.AgentHome));
        var station = await clinic.StationWhenAsync(station => station.Report is not null);
        Assert.Contains("liblsl", Assert.Single(station.Report.Problems));

        await clinic.Stations.RevokeAsync(stationId);

        Assert.Equal(2, await agent.ExitAsync());
        Assert.Contains("it is wrong or was revoked", agent.Output.Split('\n')[^1]);
    }
}
