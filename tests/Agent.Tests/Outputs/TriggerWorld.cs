using System.Text;
using AoBci.Agent.Outputs;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;
using AoBci.Core.Signals;

namespace AoBci.Agent.Tests.Outputs;

/// <summary>The real triggers among people, a decoder, a disk and a cable that all act at random.</summary>
internal sealed class TriggerWorld : ITriggerLog, ITriggerPort
{
    private const double RateHz = 64;
    private const int SamplesInATick = 4;
    private const double TickSeconds = SamplesInATick / RateHz;
    private const double PulseSeconds = 0.5;
    private const double GapSeconds = 2;
    private const int BlockWithFeedback = 1;

    private static readonly StreamInfo Eeg = new("Amp", "EEG", RateHz, SampleFormat.Real32, [new("Oz")]);
    private static readonly SessionManifest Manifest = MakeManifest();
    private static readonly AlarmKind[] Alarms = [.. Enum.GetValues<AlarmKind>().Except([AlarmKind.Trigger])];
    private static readonly double[] DelaysSeconds = [0, 0, 0.05, 0.05, 0.3, 0.6, 0.9, 0.99, 1.01, 1.8];

    private readonly VirtualClock _clock = new();
    private readonly Random _random;
    private readonly (int Weight, Action Act)[] _actions;
    private readonly TriggerSettings _settings;
    private readonly StringBuilder _history = new();
    private readonly List<(double Time, SessionEvent Event)> _log = [];
    private readonly Queue<XdfChunk> _bus = new();
    private readonly List<bool> _requests = [];
    private Triggers _triggers;
    private int _entriesOnDisk;
    private double _diskStuckUntil;
    private double _cableOutUntil;
    private int _offsToLose;
    private int _trial;
    private bool _hasEnded;

    public TriggerWorld(int seed)
    {
        _random = new Random(seed);
        _settings = TriggerSettings.Parse("serial:test", pulseSeconds: PulseSeconds, gapSeconds: GapSeconds) with
        {
            Open = () => this,
        };
        _actions =
        [
            (40, Decide), (20, Arm), (8, Recover), (2, Disarm), (2, Pause), (3, RaiseAlarm), (1, LoseSamples),
            (1, LoosenElectrode), (4, StallDisk), (2, PullCable), (3, StallThread), (2, KillAndContinue),
        ];
        Model = new TriggerModel(_clock, PulseSeconds, GapSeconds);
        Start(new SessionEvent.Opened(Manifest), past: null);
    }

    public TriggerModel Model { get; }

    public int PulsesCutByAKill { get; private set; }

    public string History => _history.ToString();

    private bool CableIsIn => _clock.Now >= _cableOutUntil;

    /// <summary>One action, and then some ticks or none, so that actions also pile up between two ticks.</summary>
    public void TakeRandomStep()
    {
        var ticket = _random.Next(_actions.Sum(action => action.Weight));
        var act = _actions.First(action => (ticket -= action.Weight) < 0).Act;
        _history.Append($"{_clock.Now:0.00} {act.Method.Name}; ");
        act();
        for (var ticks = _random.Next(3) == 0 ? _random.Next(2) : _random.Next(14); ticks > 0; ticks--)
        {
            Tick();
        }
    }

    public void EndSession()
    {
        _cableOutUntil = 0;
        _hasEnded = true;
        DeliverBus();
        _triggers.Dispose();
        var logged = ReadLog().Pulses.Where(entry => entry.Pulse.Withheld is null);
        Model.SeeEnd(logged.Select(entry => entry.Pulse.Trial));
    }

    public long Record(double time, SessionEvent happened)
    {
        _log.Add((time, happened));
        _bus.Enqueue(SessionStreams.ChunkOf(time, happened));
        return _log.Count;
    }

    public bool IsOnDisk(long entry) => entry <= _entriesOnDisk;

    public void Send(byte[] message)
    {
        var isOn = message.SequenceEqual(_settings.On);
        if (isOn)
        {
            // Even a send that fails may reach the device.
            var orders = _log.Take(_entriesOnDisk).Select(entry => entry.Event).OfType<SessionEvent.PulseOrdered>();
            Model.SeeOn(orders.LastOrDefault()?.Trial);
            _offsToLose = _random.Next(3);
        }

        if (!CableIsIn)
        {
            Model.Disarm();
            throw new IOException("The cable is out.");
        }

        if (!isOn)
        {
            Model.SeeOff(arrives: _offsToLose-- <= 0);
        }
    }

    public void Dispose()
    {
    }

    private static SessionManifest MakeManifest()
    {
        var brief = TestProtocols.Brief();
        var block = brief.Blocks[0];
        var withoutFeedback = brief.Presentation.Phases.Where(phase => phase.Kind != PhaseKind.Feedback).ToList();
        var protocol = brief with
        {
            Blocks = [block, block with { Phases = withoutFeedback }, block with { NoTriggers = true }],
            Decoding = brief.Decoding with { Channels = ["Oz"] },
        };
        var montage = Montage.AsDeclared(Eeg, 50);
        return new SessionManifest(2, Guid.Empty, default, "", SourceKind.Live, protocol, montage, BodySide.Left, 0);
    }

    private void Start(SessionEvent first, SessionProgress past)
    {
        _triggers = new Triggers(_settings, Manifest, _clock, this, () => _hasEnded || Model.IsPaused ? "held" : null);
        _triggers.Accept(new XdfChunk.Header(SessionStreams.Eeg, Eeg));
        _triggers.Accept(Samples((int)(2 * RateHz)));
        if (past is not null)
        {
            _triggers.Recall(past);
        }

        Record(_clock.Now, first);
        _entriesOnDisk = _log.Count;
    }

    private void Tick()
    {
        _clock.WaitUntil(_clock.Now + TickSeconds);
        _entriesOnDisk = _clock.Now < _diskStuckUntil ? _entriesOnDisk : _log.Count;
        _triggers.Accept(Samples(SamplesInATick));
        DeliverBus();
        foreach (var armed in _requests)
        {
            _triggers.Request(armed);
            Action obey = armed ? Model.Arm : Model.Disarm;
            obey();
        }

        _requests.Clear();
        _triggers.Tick();
        Model.SeeTick(CableIsIn);
    }

    private void DeliverBus()
    {
        while (_bus.TryDequeue(out var chunk))
        {
            _triggers.Accept(chunk);
        }
    }

    private XdfChunk.Numbers Samples(int count)
    {
        var scale = Model.FlatSince is null ? 40 : 0;
        var values = Enumerable.Range(0, count).Select(_ => scale * (_random.NextDouble() - 0.5)).ToArray();
        return new XdfChunk.Numbers(SessionStreams.Eeg, new double[count], values);
    }

    private SessionProgress ReadLog() => _log.Aggregate(
        new SessionProgress(),
        (progress, entry) => progress.After(SessionStreams.ChunkOf(entry.Time, entry.Event)));

    private void Decide()
    {
        var block = _random.Next(4) > 0 ? BlockWithFeedback : _random.Next(2, 4);
        int? chosen = _random.Next(30) switch { 0 => null, < 6 => 1, _ => 0 };
        var lastSampleTime = _clock.Now - DelaysSeconds[_random.Next(DelaysSeconds.Length)];
        var decided = new SessionEvent.Decided(++_trial, block, Cued: 0, "cca", chosen, []);
        Record(_clock.Now, decided with { LastSampleTime = lastSampleTime });
        if (chosen is null)
        {
            Model.Disarm();
        }
        else if (chosen == 0 && block == BlockWithFeedback)
        {
            Model.Earn(_trial, lastSampleTime);
        }
    }

    private void Arm() => _requests.Add(true);

    private void Disarm() => _requests.Add(false);

    private void Pause()
    {
        Model.IsPaused = true;
        Model.Disarm();
        Record(_clock.Now, new SessionEvent.Paused("By hand."));
    }

    private void RaiseAlarm()
    {
        var kind = Alarms[_random.Next(Alarms.Length)];
        Model.RaiseAlarm(kind);
        Record(_clock.Now, new SessionEvent.Alarm(kind, "Trouble."));
    }

    private void Recover()
    {
        Model.IsPaused = false;
        Model.FlatSince = null;
        Model.ClearAlarms();
        foreach (var kind in Alarms)
        {
            Record(_clock.Now, new SessionEvent.Alarm(kind));
        }
    }

    private void LoseSamples()
    {
        Model.Disarm();
        Record(_clock.Now, new SessionEvent.SignalGap(0.1));
    }

    private void LoosenElectrode() => Model.FlatSince ??= _clock.Now;

    private void StallDisk() => _diskStuckUntil = _clock.Now + (2 * _random.NextDouble());

    private void PullCable() => _cableOutUntil = _clock.Now + (2 * _random.NextDouble());

    private void StallThread()
    {
        var samples = _random.Next(1, 100);
        _clock.WaitUntil(_clock.Now + (samples / RateHz));
        _bus.Enqueue(Samples(samples));
    }

    private void KillAndContinue()
    {
        PulsesCutByAKill += Model.DeviceIsOn ? 1 : 0;
        _log.RemoveRange(_entriesOnDisk, _log.Count - _entriesOnDisk);
        _bus.Clear();
        _requests.Clear();
        var past = ReadLog();
        Model.Restart(decoderIsInTrouble: past.Alarms.ContainsKey(AlarmKind.Decoder));
        Start(new SessionEvent.Continued(), past);
    }
}
