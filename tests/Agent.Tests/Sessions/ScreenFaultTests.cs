using System.Collections.Concurrent;
using AoBci.Agent.Display;
using AoBci.Agent.Sessions;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Simulation;
using AoBci.Agent.Stimuli;
using AoBci.Agent.Tests.Sources;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;
using AoBci.Core.Stimuli;

namespace AoBci.Agent.Tests.Sessions;

/// <summary>What a session does about its screen. <see cref="Display.SdlFaultTests"/> has the real window.</summary>
public sealed class ScreenFaultTests : IDisposable
{
    private const string Hidden = "The window is hidden.";
    private const string Timer = "a timer paces it";

    private readonly Bench _bench = new() { Catalog = new SimulatedCatalog(rateHz: 250) };
    private readonly FakeNetwork _network = new();
    private readonly FaultyDisplay _display = new();

    public ScreenFaultTests() => _bench.Equip = WithFaultyDisplay;

    private double Now => _bench.Clock.Now;

    public void Dispose()
    {
        _bench.Dispose();
        _network.Dispose();
    }

    [Fact]
    public void AnUnseenTrialIsNotScoredAndOnlyAPersonResumesOnceTheCauseIsGone()
    {
        var refusals = new HashSet<string>();
        var wasPausedAfterwards = false;

        var progress = _bench.Run(TestProtocols.Brief(), session =>
        {
            _display.Fault = Now is > 2.8 and < 10 ? Hidden : null;
            if (Now is > 3 and < 9)
            {
                _bench.Keys.Enqueue(StationKey.Resume);
                refusals.Add(session.Control.Resume());
            }

            wasPausedAfterwards |= Now is > 11 and < 12 && session.Control.IsPaused;
            if (Now > 12)
            {
                session.Control.Resume();
            }
        });

        Assert.Equal([Hidden], refusals);
        Assert.True(wasPausedAfterwards);
        Assert.Equal([1, 1, 2, 3, 4], _bench.Recorded<SessionEvent.TrialStarted>().Select(started => started.Trial));
        Assert.Equal([1, 2, 3, 4], _bench.Recorded<SessionEvent.Decided>().Select(decided => decided.Trial));
        Assert.Equal([new(AlarmKind.Screen, Hidden), new(AlarmKind.Screen)], _bench.Recorded<SessionEvent.Alarm>());
        Assert.Equal(SessionOutcome.Completed, progress.Ending.Outcome);
        _bench.AssertSameOffline();
    }

    [Fact]
    public void ATrialThatWasScoredWhileTheGraphicsCardHungIsRunAgain()
    {
        var hasHung = false;

        var progress = _bench.Run(TestProtocols.Brief(), session =>
        {
            _display.Fault = hasHung && Now is > 4.5 and < 6 ? "The device is lost." : null;
            if (!hasHung && Now > 2.8)
            {
                hasHung = true;
                _bench.Missed = 120;
            }

            session.Control.Resume();
        });

        Assert.Equal([1, 1, 2, 3, 4], _bench.Recorded<SessionEvent.TrialStarted>().Select(started => started.Trial));
        Assert.Empty(progress.TrialsWithLateFrames);
    }

    [Fact]
    public void AStopBeforeAFrozenTrialIsRunAgainKeepsNoScoreForIt()
    {
        var progress = FreezeTheFirstTrialAndStop(TestProtocols.Brief());

        Assert.Single(_bench.Recorded<SessionEvent.Decided>());
        Assert.Empty(progress.Trials);
        Assert.Equal(0, progress.TrialsRun);
        _bench.AssertSameOffline();
    }

    [Fact]
    public void AFrozenTrialIsRunAgainAfterTheAgentWasCutOff()
    {
        FreezeTheFirstTrialAndStop(TestProtocols.Brief());
        var whole = File.ReadAllBytes(_bench.Recording);
        _display.Fault = null;

        var progress = _bench.Continue(whole[..whole.AsSpan().IndexOf("\"ended\""u8)]);

        Assert.Equal([1, 1, 2, 3, 4], _bench.Recorded<SessionEvent.TrialStarted>().Select(started => started.Trial));
        Assert.Equal([1, 2, 3, 4], progress.Trials.Select(trial => trial.Decision.Trial));
    }

    [Fact]
    public void ADecisionThatIsRecordedAfterItsTrialWasAbandonedDoesNotCount()
    {
        var stopped = FreezeTheFirstTrialAndStop(TestProtocols.Brief());
        var decision = _bench.Recorded<SessionEvent.Decided>()[0];

        var progress = stopped.After(SessionStreams.ChunkOf(Now, decision));

        Assert.Empty(progress.Trials);
    }

    [Fact]
    public void AFrozenTrialTrainsNoDecoder()
    {
        var protocol = TestProtocols.Brief() with { Blocks = [new() { Trials = 4, Decoder = "auto" }] };

        FreezeTheFirstTrialAndStop(protocol);

        Assert.Single(_bench.Recorded<SessionEvent.Decided>());
        Assert.Empty(_bench.Recorded<SessionEvent.DecoderSaved>());
    }

    [Fact]
    public void TheRefreshRateIsNotMeasuredOnAHiddenWindow()
    {
        _display.Fault = Hidden;

        var progress = _bench.Run(TestProtocols.Brief(), session =>
        {
            // A desktop slows down a window that nobody sees.
            _display.Fault = Now < 100 ? Hidden : null;
            _bench.Missed = Now < 99 ? 29 : 0;
            session.Control.Resume();
        });

        Assert.Equal(SessionOutcome.Completed, progress.Ending.Outcome);
        Assert.Equal(60, progress.Beginning.RefreshHz.Value, 0.01);
    }

    [Fact]
    public void EscapeStopsThePhotodiodesFlashesToo()
    {
        var spritesShown = new List<(double Time, int Count)>();
        _bench.Flipped = sprites => spritesShown.Add((Now, sprites.Length));
        SessionOrder WithPhotodiode(SessionOrder order) => order with
        {
            Montage = order.Montage with { Labels = [.. order.Montage.Labels.SkipLast(1), "Photodiode"] },
        };

        _bench.Run(TestProtocols.Brief(), amend: WithPhotodiode, afterFlip: _ =>
        {
            if (Now > 4)
            {
                _bench.Keys.Enqueue(Now < 8 ? StationKey.Escape : StationKey.Quit);
            }
        });

        Assert.Contains(spritesShown, flip => flip.Time < 4 && flip.Count > 0);
        Assert.DoesNotContain(spritesShown, flip => flip.Time is > 4.1 and < 8 && flip.Count > 0);
    }

    [Theory]
    [InlineData("Quit", SessionOutcome.Completed)]
    [InlineData("Escape Quit", SessionOutcome.Stopped)]
    [InlineData("WindowClosed", SessionOutcome.Stopped)]
    public void QStopsOnlyAPausedSessionAndClosingTheWindowStopsAny(string keys, SessionOutcome outcome)
    {
        foreach (var key in keys.Split(' '))
        {
            _bench.Keys.Enqueue(Enum.Parse<StationKey>(key));
        }

        Assert.Equal(outcome, _bench.Run(TestProtocols.Brief()).Ending.Outcome);
    }

    [Fact]
    public void ASessionIsNotContinuedAtAnotherRefreshRate()
    {
        _bench.Run(TestProtocols.Brief());
        var whole = File.ReadAllBytes(_bench.Recording);
        _bench.Equip = rig => rig with { OpenDisplay = clock => new VirtualDisplay(clock, refreshHz: 75) };

        var progress = _bench.Continue(whole[..(whole.Length / 2)]);

        Assert.Contains("the session began at 60 Hz", progress.Ending.Reason);
    }

    [Fact]
    public void ARealSessionIsRefusedWithoutTrueVsyncAndLeavesNoFile()
    {
        _display.VsyncProblem = Timer;
        _network.Start(SimulatedParticipant.InfoAt(250));

        var refusal = Assert.Throws<InputException>(() => _bench.Run(TestProtocols.Brief(), catalog: _network));

        Assert.Contains($"no true vertical sync: {Timer}", refusal.Message);
        Assert.Empty(Directory.GetFiles(_bench.Folder));
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void ASessionThatMayRunWithoutTrueVsyncSaysSoInItsFile(bool isAllowed, bool isSimulated)
    {
        _display.VsyncProblem = Timer;
        _bench.Equip = rig => WithFaultyDisplay(rig) with { AllowsNoVsync = isAllowed };
        _network.Start(SimulatedParticipant.InfoAt(250));
        SessionOrder Amend(SessionOrder order) => order with { SimulatedParticipant = isSimulated };

        var progress = _bench.Run(TestProtocols.Brief(), amend: Amend, catalog: _network);

        Assert.Equal(SessionOutcome.Completed, progress.Ending.Outcome);
        Assert.Contains(progress.Incidents, incident => incident.Text.Contains($"without true vertical sync: {Timer}"));
    }

    [Fact]
    public void ARealSessionIsNeverPresentedOnAVirtualDisplay()
    {
        _bench.Equip = rig => rig with { OpenDisplay = clock => new VirtualDisplay(clock, 60), AllowsNoVsync = true };
        _network.Start(SimulatedParticipant.InfoAt(250));

        var refusal = Assert.Throws<InputException>(() => _bench.Run(TestProtocols.Brief(), catalog: _network));

        Assert.Contains("would see nothing", refusal.Message);
    }

    [Fact]
    public async Task TheConsoleSaysWhereTheStopKeysWorkAndWhyTheSessionHasPaused()
    {
        var said = new ConcurrentQueue<string>();
        using var streams = new StreamDirectory(new SimulatedCatalog());
        var rig = new Rig(streams, clock => new VirtualDisplay(clock, 60), SystemClock.Instance, _bench.Folder);
        await using var station = new Station(WithFaultyDisplay(rig), said.Enqueue);
        var eeg = SimulatedCatalog.Stream;
        var protocol = ProtocolJson.Write(TestProtocols.Brief());
        var montage = Montage.AsDeclared(eeg.Info, 50);
        _display.Fault = Hidden;

        await station.StartAsync(new SessionOrder(Guid.NewGuid(), protocol, eeg.Id, montage, BodySide.Left, Seed: 1));

        await Wait.UntilAsync(() => said.Contains($"Paused. {Hidden}"));
        Assert.Contains(said, line => line.Contains("only while that window has the keyboard"));
    }

    private SessionProgress FreezeTheFirstTrialAndStop(Protocol protocol)
    {
        var hasHung = false;
        return _bench.Run(protocol, session =>
        {
            _display.Fault = hasHung && Now > 4.5 ? "The device is lost." : null;
            if (!hasHung && Now > 2.8)
            {
                hasHung = true;
                _bench.Missed = 120;
            }

            if (Now > 6)
            {
                session.Control.End(SessionOutcome.Stopped);
            }
        });
    }

    private Rig WithFaultyDisplay(Rig rig) =>
        rig with { OpenDisplay = clock => _display.Around(rig.OpenDisplay(clock)) };

    private sealed class FaultyDisplay : IDisplay
    {
        private IDisplay _inner;

        public string Fault { get; set; }

        public string VsyncProblem { get; set; }

        public (int Width, int Height)? Size => _inner.Size;

        public FaultyDisplay Around(IDisplay inner)
        {
            _inner = inner;
            return this;
        }

        public void Load(IReadOnlyDictionary<PictureKey, Picture> pictures) => _inner.Load(pictures);

        public double Flip(ReadOnlySpan<Sprite> sprites) => _inner.Flip(sprites);

        public StationKey? ReadKey() => _inner.ReadKey();

        public void Dispose() => _inner.Dispose();
    }
}
