using System.Text;
using AoBci.Agent.Display;
using AoBci.Agent.Outputs;
using AoBci.Agent.Sessions;
using AoBci.Agent.Sources;
using AoBci.Agent.Sources.Simulation;
using AoBci.Agent.Tests.Sessions;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Tests.Outputs;

public sealed class TriggerTests : IDisposable
{
    private const string On = "ON 500\n", Off = "OFF\n";

    private static readonly Protocol Protocol = TestProtocols.Brief(trials: 16, stimulusSeconds: 4);

    private readonly Bench _bench = new() { Catalog = new SimulatedCatalog(rateHz: 250) };
    private readonly List<(double Time, string Message)> _sent = [];
    private bool _portIsBroken;
    private Action<string> _whenSent;

    public static TheoryData<string, string> Interruptions => new()
    {
        { "pause", "paused" }, { "stop", "ended" }, { "key", "someone at the station" }, { "lost signal", "alarm" }, { "dropped samples", "samples were lost" },
       { "flat electrode", "poor on Oz" }, { "broken port", "output failed" },
    };

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void NothingIsSentUntilItIsArmed()
    {
        var progress = Run(armAt: double.PositiveInfinity);

        Assert.Contains(progress.Trials, trial => trial.IsCorrect);
        Assert.Equal((0, 0, false), (_sent.Count, progress.Pulses.Count, progress.Triggers.Armed));
    }

    [Fact]
    public void EachCorrectDecisionGivesOnePulseOfTheSetLengthAndIsLogged()
    {
        var progress = Run();

        Assert.Contains(progress.Trials, trial => !trial.IsCorrect);
        Assert.Equal(progress.Trials.Where(trial => trial.IsCorrect).Select(trial => trial.Decision.Trial), progress.Pulses.Select(logged => logged.Pulse.Trial));
        Assert.Equal(progress.Pulses.Count, Pulses().Count);
        Assert.All(Pulses(), pulse => Assert.Equal(0.5, pulse.End - pulse.Start, 0.02));
        Assert.Equal((Off, false), (_sent[^1].Message, progress.Triggers.Armed));
    }

    [Fact]
    public void ArmingDoesNotCarryOverToTheNextSession()
    {
        Run();
        _sent.Clear();

        Run(armAt: double.PositiveInfinity);

        Assert.Empty(_sent);
    }

    [Fact]
    public void PulsesTooCloseTogetherAreWithheld()
    {
        var progress = Run(gapSeconds: 10);

        Assert.Contains(progress.Pulses, logged => logged.Pulse.Withheld is not null);
        Assert.True(Pulses().Count > 2);
        Assert.All(Pulses().Zip(Pulses().Skip(1)), pair => Assert.True(pair.Second.Start - pair.First.End >= 10));
    }

    [Theory]
    [MemberData(nameof(Interruptions))]
    public void AnInterruptionDuringAPulseDisarmsForGood(string kind, string reason)
    {
        var since = double.PositiveInfinity;
        bool Lasts() => _bench.Clock.Now >= since && _bench.Clock.Now < since + 3;
        _bench.Cable = chunk => !Lasts() || chunk is not XdfChunk.Numbers samples ? chunk
            : kind == "lost signal" || (kind == "dropped samples" && _bench.Clock.Now < since + 0.1) ? null
            : kind == "flat electrode" ? samples with { Values = [.. samples.Values.Select((value, at) => at % 34 == 30 ? 0 : value)] }
            : chunk;

        var progress = Run(afterFlip: session =>
        {
            if (_sent is [.., (_, On)] && double.IsInfinity(since))
            {
                (since, _portIsBroken) = (_bench.Clock.Now, kind == "broken port");
                StationKey[] keys = kind == "pause" ? [StationKey.Escape, StationKey.Resume] : kind == "stop" ? [StationKey.WindowClosed] : kind == "key" ? [StationKey.Disarm] : [];
                Array.ForEach(keys, _bench.Keys.Enqueue);
            }
            else if (_bench.Clock.Now > since + 4)
            {
                _portIsBroken = false;
                session.Control.Resume();
            }
        });

        Assert.Contains(progress.Incidents, incident => incident.Text.StartsWith("Triggers were disarmed", StringComparison.Ordinal) && incident.Text.Contains(reason));
        Assert.Single(_sent, sent => sent.Message == On);
        var (shortest, longest) = kind switch
        {
            "pause" or "stop" or "key" => (0, 0.05),
            "broken port" => (4, 4.2),
            _ => (0.0, 0.53),
        };
        Assert.InRange(Assert.Single(progress.Pulses).Pulse.Seconds, shortest, longest);
        Assert.Equal([Off, Off, Off], _sent.TakeLast(3).Select(sent => sent.Message));
        Assert.Equal(kind == "broken port", progress.Alarms.ContainsKey(AlarmKind.Trigger));
        Assert.Equal(kind == "stop" ? SessionOutcome.Stopped : SessionOutcome.Completed, progress.Ending.Outcome);
    }

    [Fact]
    public void ATrialThatIsDecidedWhileTheScreenHangsGivesNoPulse()
    {
        var earned = Run(armAt: double.PositiveInfinity).Trials.Find(trial => trial.IsCorrect);

        // The screen hangs near the end of that trial's stimulus, and is still hanging when the trial is decided.
        var hangAt = _bench.Clock.Now + earned.OnsetSeconds + 3.7;
        var progress = Run(afterFlip: _ =>
        {
            if (_bench.Clock.Now > hangAt)
            {
                hangAt = double.PositiveInfinity;
                _bench.Missed = 70;
            }
        });

        Assert.True(progress.Trials[earned.Decision.Trial - 1] is { IsCorrect: true, Decision.Late: false });
        Assert.Empty(Pulses());
        Assert.Contains(progress.Incidents, incident => incident.Text.Contains("screen has frozen"));
    }

    [Fact]
    public void ItCannotBeArmedBeforeTheSignalIsKnown()
    {
        var progress = Run(armAt: 0.5);

        Assert.Contains("not armed, because too little EEG", Assert.Single(progress.Incidents).Text);
        Assert.Empty(_sent);
    }

    [Fact]
    public void OfTheStatesOnlyTheRewardedOneTriggers()
    {
        var progress = Run(protocol: TestProtocols.Shortened("watch-game", blocks: 2, trials: 4));

        Assert.Contains(progress.Trials, trial => trial is { IsCorrect: true, Decision.Cued: 1 });
        Assert.Equal(progress.Trials.Count(trial => trial is { IsCorrect: true, Decision.Cued: 0 }), Pulses().Count);
    }

    [Fact]
    public void DelayedEegGivesAnAlarmAndNoPulseOrReward()
    {
        var feedbackOf3Seconds = Protocol.Presentation.Phases
            .Select(phase => phase.Kind == PhaseKind.Feedback ? phase with { Seconds = 3 } : phase);
        var protocol = TestProtocols.Brief(stimulusSeconds: 4);
        protocol = protocol with { Presentation = protocol.Presentation with { Phases = [.. feedbackOf3Seconds] } };
        _bench.DelaySeconds = 1.8;

        var progress = Run(armAt: 5, protocol: protocol, afterFlip: session =>
        {
            session.Triggers.Request(armed: _bench.Clock.Now > 5);
        });

        Assert.Contains(progress.Trials, trial => trial.IsCorrect);
        Assert.DoesNotContain(_sent, sent => sent.Message == On);
        Assert.Contains("came 1.8 s after its EEG", progress.Alarms[AlarmKind.Late]);
        Assert.Contains(progress.Incidents, incident => incident.Text.Contains("not armed, because decisions are"));
        Assert.DoesNotContain(_bench.Recorded<SessionEvent.SceneShown>(), shown => shown.Scene == SceneKind.Reward);
        _bench.AssertSameOffline();
    }

    [Fact]
    public void TheAlarmForLateDecisionsEndsWhenTheEegCatchesUp()
    {
        _bench.DelaySeconds = 1.8;

        var progress = Run(afterFlip: _ => _bench.DelaySeconds = _bench.Clock.Now < 20 ? 1.8 : 0.7);

        Assert.Single(progress.Incidents, incident => incident.Text.Contains("after its EEG"));
        Assert.Empty(progress.Alarms);
    }

    [Fact]
    public void TheControlConditionCannotBeArmed()
    {
        var control = TestProtocols.Shortened("cams-control", blocks: 2, trials: 4);

        var progress = Run(armAt: 5, protocol: control with { Blocks = [control.Blocks[1]] });

        Assert.Contains(progress.Trials, trial => trial.IsCorrect);
        Assert.Contains("no block of this protocol gives pulses", Assert.Single(progress.Incidents).Text);
        Assert.Empty(_sent);
    }

    [Fact]
    public void BlocksWithoutFeedbackOrThatOptOutGiveNoPulse()
    {
        var block = new Block { Trials = 4, Decoder = "cca", BreakSeconds = 1 };
        var withoutFeedback = Protocol.Presentation.Phases.Where(phase => phase.Kind != PhaseKind.Feedback).ToList();
        Block[] blocks = [block with { Phases = withoutFeedback }, block with { NoTriggers = true }, block];

        var progress = Run(protocol: Protocol with { Blocks = blocks });

        var correct = progress.Trials.Where(trial => trial.IsCorrect).ToLookup(trial => trial.Decision.Block);
        Assert.Equal([1, 2, 3], correct.Select(trials => trials.Key));
        Assert.Equal(correct[3].Count(), Pulses().Count);
        Assert.All(Pulses(), pulse => Assert.True(pulse.Start > correct[3].First().Decision.LastSampleTime - 0.01));
    }

    [Theory]
    [InlineData(false, 3)]
    [InlineData(true, 0)]
    public void AProtocolThatFollowsMarkersKeepsItsTriggersUnlessItOptsOut(bool optsOut, int pulses)
    {
        var random = new Random(1);
        var eightHertz = Enumerable.Range(0, 5000)
            .Select(sample => (10 * Math.Sin(2 * Math.PI * 8 * sample / 250)) + random.NextDouble());
        Channel[] channels = [new("Oz", Core.Signals.ChannelKind.Eeg, "µV", 250, eightHertz.ToArray())];
        RecordingEvent[] cues = [new(5, "a"), new(8, "b"), new(11, "a"), new(14, "a"), new(17, "b")];
        var playlist = new Playlist("Replay", [new Recording("cues", "", channels, cues, [], [])]);
        var protocol = new Protocol
        {
            FormatVersion = Protocol.CurrentFormatVersion,
            Id = "follow",
            Title = "Follow",
            Targets = [new() { Marker = "a", FrequenciesHz = [8] }, new() { Marker = "b", FrequenciesHz = [11] }],
            Blocks = [new() { Trials = 5, Decoder = "cca", NoTriggers = optsOut }],
            Decoding = new() { WindowSeconds = 1 },
        };
        Connect(gapSeconds: 1);

        _bench.Run(protocol, session => session.Triggers.Request(armed: true), catalog: new ReplayCatalog(playlist));

        Assert.Equal(pulses, Pulses().Count);
    }

    [Fact]
    public void AKillDuringAPulseLeavesItOnRecordAndContinuingSwitchesTheDeviceOff()
    {
        byte[] onDiskAtThePulse = null;
        _whenSent = message =>
        {
            if (message == On)
            {
                onDiskAtThePulse ??= InputFile.Whole(Directory.GetFiles(_bench.Folder, "*.xdf")[0], maxMegabytes: 9);
            }
        };
        Run(protocol: TestProtocols.Brief(stimulusSeconds: 4));
        _sent.Clear();

        var progress = _bench.Continue(onDiskAtThePulse);

        Assert.True(Assert.Single(progress.Pulses).Pulse.Unconfirmed);
        Assert.Equal([Off, Off, Off], _sent.Select(sent => sent.Message));
    }

    [Fact]
    public void APulseThatTheDiskDoesNotTakeIsNotGiven()
    {
        // The disk takes the bytes, but cannot confirm that it will keep them.
        double? firstFlush = null;
        var disk = new FaultyDisk(whenFlushed: () =>
        {
            firstFlush ??= _bench.Clock.Now;
            if (_bench.Clock.Now < firstFlush + 5)
            {
                throw new IOException("Input/output error.");
            }
        });

        var progress = Run(disk: disk, afterFlip: session => session.Control.Resume());

        Assert.DoesNotContain(_sent, sent => sent.Message == On);
        Assert.NotNull(Assert.Single(progress.Pulses).Pulse.Withheld);
    }

    [Theory]
    [InlineData("usb:1", "ON", 1, 3, "is not an output")]
    [InlineData("udp:127.0.0.1", "ON", 1, 3, "is not an output")]
    [InlineData("serial:COM3@fast", "ON", 1, 3, "is not an output")]
    [InlineData("serial:COM3", "ON", 6, 9, "from 0.01 to 5 s")]
    [InlineData("serial:COM3", "ON", double.NaN, 9, "from 0.01 to 5 s")]
    [InlineData("serial:COM3", "ON", 4, 3, "no less than the pulse")]
    [InlineData("serial:COM3", @"OFF\n", 1, 3, "are the same")]
    [InlineData("serial:COM3", @"\xZZ", 1, 3, "cannot be sent")]
    public void SettingsPastALimitAreRefused(string address, string on, double pulseSeconds, double gapSeconds, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => TriggerSettings.Parse(address, on, TriggerSettings.UsualOff, pulseSeconds, gapSeconds)).Message);

    private List<(double Start, double End)> Pulses() => [.. _sent.Zip(_sent.Skip(1)).Where(pair => pair.First.Message == On).Select(pair => (pair.First.Time, pair.Second.Time))];

    private void Connect(double gapSeconds, Disk disk = null)
    {
        var settings = TriggerSettings.Parse("serial:test", pulseSeconds: 0.5, gapSeconds: gapSeconds);
        settings = settings with { Open = () => new Port(this) };
        _bench.Equip = rig => rig with { Trigger = settings, Disk = disk ?? rig.Disk };
    }

    private SessionProgress Run(
        double armAt = 3,
        double gapSeconds = 1,
        Action<Session> afterFlip = null,
        Protocol protocol = null,
        Disk disk = null)
    {
        armAt += _bench.Clock.Now;
        Connect(gapSeconds, disk);
        return _bench.Run(protocol ?? Protocol, session =>
        {
            if (_bench.Clock.Now >= armAt)
            {
                _bench.Keys.Enqueue(StationKey.Arm);
                armAt = double.PositiveInfinity;
            }

            afterFlip?.Invoke(session);
        });
    }

    private sealed class Port(TriggerTests test) : ITriggerPort
    {
        public void Send(byte[] message)
        {
            if (test._portIsBroken)
            {
                throw new IOException("The cable is out.");
            }

            var text = Encoding.Latin1.GetString(message);
            test._sent.Add((test._bench.Clock.Now, text));
            test._whenSent?.Invoke(text);
        }

        public void Dispose()
        {
        }
    }
}
