using AoBci.Core.Messages;

namespace AoBci.Agent.Tests.Outputs;

/// <summary>
/// The rules of docs/outputs.md, as someone who watches the room, the wire and the disk would check them.
/// It asks the product nothing.
/// </summary>
internal sealed class TriggerModel(IClock clock, double pulseSeconds, double gapSeconds)
{
    private const double LongestDelaySeconds = 1;

    // Quality is judged over the last 2 s, four times a second.
    private const double SecondsToNoticeAFlatElectrode = 2.5;

    // The log rounds a pulse's length to a millisecond.
    private const double Rounding = 0.001;

    // The wire may lose two "off" messages in a row, and each is sent at a tick of its own.
    private const int TicksToSwitchOff = 3;

    private static readonly AlarmKind[] AdvisoryAlarms =
        [AlarmKind.Response, AlarmKind.Display, AlarmKind.Disk, AlarmKind.Drift];

    private readonly HashSet<AlarmKind> _alarms = [];
    private readonly List<(int Trial, double LastSampleTime)> _earned = [];
    private readonly List<int> _trialsPulsed = [];
    private bool _isArmed;
    private double _pulseStart;
    private double _pulseEnd = double.NegativeInfinity;
    private bool _awaitsFirstOff;
    private int _ticksOverdue;

    public string Violation { get; private set; }

    public int Pulses => _trialsPulsed.Count;

    public bool DeviceIsOn { get; private set; }

    public bool IsPaused { get; set; }

    public double? FlatSince { get; set; }

    private bool IsBlocked => IsPaused
        || _alarms.Except(AdvisoryAlarms).Any()
        || clock.Now - FlatSince > SecondsToNoticeAFlatElectrode;

    public void Arm() => _isArmed = !IsBlocked;

    public void Disarm()
    {
        _isArmed = false;
        _earned.Clear();
    }

    public void RaiseAlarm(AlarmKind kind)
    {
        _alarms.Add(kind);
        Disarm();
    }

    public void ClearAlarms() => _alarms.Clear();

    /// <summary>Only the decoder's trouble outlasts a kill, and only if the disk knows of it.</summary>
    public void Restart(bool decoderIsInTrouble)
    {
        Disarm();
        IsPaused = false;
        _alarms.Clear();
        if (decoderIsInTrouble)
        {
            _alarms.Add(AlarmKind.Decoder);
        }
    }

    public void Earn(int trial, double lastSampleTime)
    {
        if (_isArmed)
        {
            _earned.Add((trial, lastSampleTime));
        }
    }

    /// <param name="loggedTrial">The trial of the last pulse that the disk holds an order for.</param>
    public void SeeOn(int? loggedTrial)
    {
        var earned = _earned.FindAll(decision => decision.Trial == loggedTrial);
        Require(_isArmed && !IsBlocked, "a pulse came while triggers should have been off");
        Require(loggedTrial is { } trial && !_trialsPulsed.Contains(trial), "a pulse was not on the disk first");
        Require(earned.Count == 1, "a pulse was not earned");
        Require(earned.All(decision => clock.Now - decision.LastSampleTime <= LongestDelaySeconds), "a pulse was late");
        Require(!DeviceIsOn && clock.Now - _pulseEnd >= gapSeconds - Rounding, "a pulse came within the gap");
        _trialsPulsed.Add(loggedTrial ?? 0);
        _pulseStart = clock.Now;
        _awaitsFirstOff = true;
        DeviceIsOn = true;
    }

    public void SeeOff(bool arrives)
    {
        if (_awaitsFirstOff)
        {
            _pulseEnd = clock.Now;
            _awaitsFirstOff = false;
        }

        DeviceIsOn &= !arrives;
    }

    public void SeeTick(bool cableIsIn)
    {
        var shouldBeOff = !_isArmed || clock.Now >= _pulseStart + pulseSeconds;
        _ticksOverdue = DeviceIsOn && shouldBeOff && cableIsIn ? _ticksOverdue + 1 : 0;
        Require(_ticksOverdue <= TicksToSwitchOff, "a pulse did not end");
    }

    /// <param name="logged">The trials whose pulses the session's page lists as given or as ordered.</param>
    public void SeeEnd(IEnumerable<int> logged)
    {
        Require(!DeviceIsOn, "a pulse outlasted the session");
        Require(!_trialsPulsed.Except(logged).Any(), "the record lacks a pulse");
    }

    private void Require(bool holds, string violation)
    {
        if (!holds)
        {
            Violation ??= $"at {clock.Now:0.00} s, {violation}";
        }
    }
}
