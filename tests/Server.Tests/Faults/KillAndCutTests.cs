using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Participants;
using AoBci.Web.Protocols;
using Microsoft.Playwright;

namespace AoBci.Server.Tests.Faults;

/// <summary>One of each fault; with tests/faults, hundreds.</summary>
public sealed class KillAndCutTests : FaultTest
{
    private const int FaultsASession = 25;
    private const string ServerGone = "The server cannot be reached";

    private readonly List<double> _secondsLost = [];
    private Clinic _clinic;
    private Relay _relay;
    private RunningProgram _server;
    private RunningProgram _agent;
    private IPage _page;
    private Random _random;
    private Guid _sessionId;

    private enum Fault
    {
        ServerKilled,
        AgentKilled,
        BothKilled,
        LinkCut,
        LinkStalled,
        LinkSlowed,
    }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, FullRun.IsOn ? 12 : 1)];

    private string AgentFile => _clinic.AgentFile(_sessionId);

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task NoSessionLosesADecisionOrMoreThanASecondOfSignal(int seed)
    {
        await using var clinic = _clinic = await Clinic.StartAsync();
        using var relay = _relay = new Relay(clinic.Address);
        await BeginAsync(seed);
        Fault[] faults = FullRun.IsOn
            ? _random.GetItems([.. Enum.GetValues<Fault>(), Fault.ServerKilled, Fault.AgentKilled, Fault.LinkCut], FaultsASession)
            : [Fault.LinkCut, Fault.ServerKilled, Fault.AgentKilled];

        foreach (var fault in faults)
        {
            await Task.Delay(_random.Next(1500), TestContext.Current.CancellationToken);
            await InflictAsync(fault);
        }

        await _page.CloseAsync();
        _page = await Chromium.SignInAsync(clinic.Address, $"/sessions/{_sessionId}");
        await Wait.UntilAsync(() => EventsOf<SessionEvent.Decided>(AgentFile).Count > 8);
        await UntilAnotherDecisionAsync(_page, AgentFile);
        await StopAsync(_page);

        var decisions = await AssertWholeAsync(clinic, _page, _sessionId);
        Assert.All(decisions, decided => Assert.Equal(decided.Trial <= 8 ? "cca" : "auto", decided.Decoder));

        // Stop pauses before it asks, and no fault may pause.
        var pauses = EventsOf<SessionEvent.Paused>(AgentFile);
        Assert.All(pauses, paused => Assert.Equal("Paused from a browser.", paused.Reason));
        Assert.InRange(EventsOf<SessionEvent.SignalGap>(AgentFile).Count, 0, _secondsLost.Count);

        // A busy machine can hold any thread back, so only the run that has it to itself judges a time.
        Assert.All(FullRun.IsOn ? _secondsLost : [], seconds => Assert.InRange(seconds, 0, 1));
        Say($"Result: {string.Join(", ", faults.CountBy(fault => fault).OrderBy(kind => kind.Key).Select(kind => $"{kind.Value} {kind.Key}"))}; "
            + $"{decisions.Count} decisions, each once; at most {_secondsLost.DefaultIfEmpty().Max():0.000} s of signal lost in a kill.");
    }

    private async Task BeginAsync(int seed)
    {
        var brief = TestProtocols.Brief();
        await _clinic.AddPairedStationAsync(_relay.Address);
        var participantId = await _clinic.Get<IParticipants>().AddAsync("SIM-1", BodySide.Left, simulated: true);
        var protocolId = await _clinic.Get<IProtocols>().SaveAsync(brief with
        {
            Blocks = [new() { Trials = 8, Decoder = "cca", Calibrates = true }, new() { Trials = 800, Decoder = "auto", BreakSeconds = 0.2 }],
        });
        (_random, _agent, _server) = (new(seed), _clinic.RunSimulatedAgent(), await _clinic.RunServerAsync());
        _page = await Chromium.SignInAsync(_clinic.Address, "/stations");
        _sessionId = await StartAsync(_page, participantId, protocolId);
    }

    /// <summary>Half of the faults strike while the last is still being made good.</summary>
    private async Task InflictAsync(Fault fault)
    {
        switch (fault)
        {
            case Fault.ServerKilled:
                await KillServerAsync();
                _server = await _clinic.RunServerAsync();
                break;
            case Fault.AgentKilled:
                await KillAgentAsync(async () =>
                {
                    await _page.ShowsAsync("The station was cut off before this session ended");
                    await _page.PressButtonAsync("Continue the session");
                });
                await _page.GetByRole(AriaRole.Button, new() { Name = "Stop" }).WaitForAsync();
                break;
            case Fault.BothKilled:
                await KillServerAsync();
                await KillAgentAsync(async () =>
                {
                    await _agent.UntilSaidAsync("The session that was cut off");
                    _agent.Type("continue");
                });
                _server = await _clinic.RunServerAsync();
                break;
            default:
                await DisturbLinkAsync(fault);
                break;
        }

        if (_random.Next(2) == 0)
        {
            await UntilAnotherDecisionAsync(_page, AgentFile);
            await Assertions.Expect(_page.GetByText(NothingArrives)).ToHaveCountAsync(0);
        }
    }

    private async Task DisturbLinkAsync(Fault fault)
    {
        _relay.BytesASecond = fault == Fault.LinkSlowed ? _random.Next(20_000, 100_000) : 0;
        await Task.Delay(_random.Next(fault == Fault.LinkSlowed ? 4000 : 300));
        if (fault == Fault.LinkCut)
        {
            _relay.Cut();
        }

        await (fault == Fault.LinkSlowed ? Task.CompletedTask : _page.ShowsAsync(NothingArrives));
        _relay.Mend();
    }

    private async Task KillServerAsync()
    {
        // A browser that is caught loading the page anew shows an error of its own.
        await Assertions.Expect(_page.GetByText(ServerGone)).ToBeHiddenAsync();
        await _page.GetByRole(AriaRole.Button, new() { Name = "Stop" }).WaitForAsync();
        _server.Kill();
        Tear(_clinic.ServerFile(_sessionId));
        await _page.ShowsAsync(ServerGone);
    }

    private async Task KillAgentAsync(Func<Task> askToContinue)
    {
        var (continuations, killedAt) = (EventsOf<SessionEvent.Continued>(AgentFile).Count, Now);
        _agent.Process.Kill();
        await _agent.ExitAsync();
        _secondsLost.Add(killedAt - ChunksOf(AgentFile, SessionStreams.Eeg).OfType<XdfChunk.Numbers>().Last().Timestamps[^1]);
        Tear(AgentFile);
        _agent = _clinic.RunSimulatedAgent();

        // Any sooner, the session's clock would be shifted against ours.
        await Wait.UntilAsync(() => Now - killedAt > 3);
        await askToContinue();
        await Wait.UntilAsync(() => EventsOf<SessionEvent.Continued>(AgentFile).Count > continuations && ChunksOf(AgentFile, SessionStreams.Eeg).OfType<XdfChunk.Numbers>().Last().Timestamps[^1] > killedAt + 3);
    }

    /// <summary>As a power cut may, though a kill hardly does.</summary>
    private void Tear(string path) => File.AppendAllBytes(path, new byte[] { 4, 200, 9, 0, 0, 3, 0, 10 }[.._random.Next(9)]);
}
