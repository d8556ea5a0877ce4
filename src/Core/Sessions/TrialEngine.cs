using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Core.Sessions;

/// <summary>
/// Runs a protocol frame by frame: draw <see cref="Next"/>, then report its flip to <see cref="Shown"/>.
/// It reads no clock, so the same flips, commands and seed always give the same session.
/// </summary>
internal sealed class TrialEngine
{
    private readonly Presentation _presentation;
    private readonly List<PlannedTrial> _trials;
    private readonly double _refreshHz;
    private readonly Action<double, SessionEvent> _emit;
    private Queue<Schedule.Step> _steps;
    private SessionEvent.Decided? _decision;
    private Scene? _lastShown;
    private double _lastFlip;
    private double _stepStart;
    private int _frame;

    /// <param name="emit">Takes each event with the time of its flip.</param>
    public TrialEngine(Protocol protocol, double refreshHz, int seed, Action<double, SessionEvent> emit)
    {
        _presentation = protocol.Presentation ?? throw new ArgumentException("The protocol follows markers and shows nothing.", nameof(protocol));
        (_trials, _refreshHz, _emit) = (PlannedTrial.Plan(protocol, seed), refreshHz, emit);
        _steps = new(Schedule.Lay(_presentation, _trials, refreshHz));
    }

    public bool IsFinished => _steps.Count == 0;

    /// <summary>Pausing blanks the stimulus from the next frame on. A trial that has no decision yet will be run again.</summary>
    public bool Paused
    {
        get;
        set
        {
            if (value && !field && _steps.TryPeek(out var step) && step.Scene != SceneKind.Finished)
            {
                StartAgainFrom(step.Trial);
            }

            field = value;
        }
    }

    public Scene Next
    {
        get
        {
            var step = _steps.Peek();
            var kind = Paused ? SceneKind.Paused
                : step.Scene == SceneKind.Blank && _decision?.Trial == step.Trial.Number ? (_decision.Chosen == step.Trial.Target ? SceneKind.Reward : SceneKind.Miss)
                : step.Scene;
            return new Scene(kind, step.Trial.Number, step.Trial.Target, _frame);
        }
    }

    public void Shown(double flipTime)
    {
        var (scene, step) = (Next, _steps.Peek());
        var missed = (int)Math.Round((flipTime - _lastFlip) * _refreshHz) - 1;
        if (missed > 0 && _lastShown is { Kind: SceneKind.Stimulus } held)
        {
            _emit(flipTime, new SessionEvent.FramesLate(held.Trial, missed));
        }

        if (_lastShown?.Kind != scene.Kind || _lastShown?.Trial != scene.Trial)
        {
            Announce(scene, step.Trial, flipTime);
        }

        (_lastShown, _lastFlip) = (scene, flipTime);
        if (Paused)
        {
            return;
        }

        // Frames count from the step's first flip, so a late one does not shift the phase of those after it.
        _stepStart = _frame == 0 ? flipTime : _stepStart;
        _frame = (int)Math.Round((flipTime - _stepStart) * _refreshHz) + 1;
        if (_frame >= step.Frames)
        {
            EndStep();
        }
    }

    /// <summary>A decision that dynamic stopping reached early also ends its trial's stimulus.</summary>
    public void Decided(SessionEvent.Decided decision)
    {
        _decision = decision;
        if (decision.StoppedAtSeconds is not null && _steps.TryPeek(out var step) && step.Scene == SceneKind.Stimulus && step.Trial.Number == decision.Trial)
        {
            EndStep();
        }
    }

    private void EndStep()
    {
        _steps.Dequeue();
        _frame = 0;
    }

    private void StartAgainFrom(PlannedTrial current)
    {
        // The signal may have stopped in the trial before, which then still waits for its decision.
        var firstUndecided = Math.Max((_decision?.Trial ?? 0) + 1, current.Number - 1);
        for (var trial = firstUndecided; trial <= current.Number; trial++)
        {
            _emit(_lastFlip, new SessionEvent.TrialAbandoned(trial));
        }

        var remaining = _trials[(firstUndecided - 1)..];
        _steps = new(remaining.Count > 0 ? Schedule.Lay(_presentation, remaining, _refreshHz) : [_steps.Last()]);
        _frame = 0;
    }

    private void Announce(Scene scene, PlannedTrial trial, double flipTime)
    {
        if (scene.Kind == SceneKind.Stimulus)
        {
            _emit(flipTime, new SessionEvent.TrialStarted(trial.Number, trial.Block, trial.Target));
        }

        var secondsLeft = (_steps.Sum(step => step.Frames) - _frame) / _refreshHz;
        _emit(flipTime, new SessionEvent.SceneShown(scene.Kind, trial.Number, trial.Target, Math.Round(secondsLeft, 2)));
    }
}
