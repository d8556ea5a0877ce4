using AoBci.Core.Messages;
using AoBci.Core.Protocols;

namespace AoBci.Core.Sessions;

/// <summary>
/// Runs a protocol frame by frame: draw <see cref="Next"/>, then report its flip to <see cref="Shown"/>.
/// It reads no clock, so the same flips, commands and seed always give the same session.
/// </summary>
/// <param name="protocol">With its blocks drawn and in order: see <see cref="SessionDraw"/>.</param>
/// <param name="emit">Takes each event with the time of its flip.</param>
internal sealed class TrialEngine(Protocol protocol, double refreshHz, int seed, Action<double, SessionEvent> emit)
{
    private readonly List<Schedule.Step> _steps = Schedule.Lay(protocol, seed, refreshHz);
    private readonly SceneKind[] _onsets = [.. protocol.Blocks.Select(block => protocol.PhasesOf(block).Any(phase => phase.Kind == PhaseKind.Stimulus) ? SceneKind.Stimulus : SceneKind.Task)];

    // The trials that were cut short, and have not begun again.
    private readonly HashSet<int> _abandoned = [];

    // The instruction that is shown again after a pause, before the step at which the session goes on.
    private Schedule.Step? _reminder;
    private SessionEvent.Decided? _decision;
    private Scene? _lastShown;
    private double _lastFlip;
    private double _stepStart;
    private int _at;
    private int _frame;
    private int _lastDecided;
    private bool _paused;

    public bool IsFinished => _at == _steps.Count;

    /// <summary>Pausing blanks the stimulus from the next frame on. A trial that is not yet done will be run again.</summary>
    public bool Paused
    {
        get => _paused;
        set
        {
            if (value && !_paused && !IsFinished && Step.Scene != SceneKind.Finished)
            {
                Rewind();
            }

            _paused = value;
        }
    }

    public Scene Next
    {
        get
        {
            var step = Step;
            var kind = Paused ? SceneKind.Paused
                : step.Scene == SceneKind.Blank && _decision?.Trial == step.Trial.Number ? (_decision.Chosen == _decision.Cued ? SceneKind.Reward : SceneKind.Miss)
                : step.Scene;
            return new Scene(kind, step.Trial.Block, step.Trial.Number, step.Trial.Target, Paused ? null : step.Phase, _frame);
        }
    }

    /// <summary>Whether <see cref="Next"/> is the frame that starts a trial: the first of its stimulus or, without one, of its task.</summary>
    public bool StartsTrial => !Paused && _frame == 0 && Step.Scene == _onsets[Step.Trial.Block - 1];

    private Schedule.Step Step => _reminder ?? _steps[_at];

    public void Shown(double flipTime)
    {
        var scene = Next;
        var missed = (int)Math.Round((flipTime - _lastFlip) * refreshHz) - 1;
        if (missed > 0 && _lastShown is { Kind: SceneKind.Stimulus } held)
        {
            emit(flipTime, new SessionEvent.FramesLate(held.Trial, missed));
        }

        if (_lastShown is not { } last || last with { Frame = scene.Frame } != scene)
        {
            Announce(scene, flipTime);
        }

        (_lastShown, _lastFlip) = (scene, flipTime);
        if (Paused)
        {
            return;
        }

        if (Step.Phase is not null)
        {
            _abandoned.Remove(scene.Trial);
        }

        if (_frame == 0 && Step.Phase == 0)
        {
            // A trial that is run again must not be rewarded for the attempt that a pause cut short.
            _decision = null;
        }

        // Frames count from the step's first flip, so a late one does not shift the phase of those after it.
        _stepStart = _frame == 0 ? flipTime : _stepStart;
        _frame = (int)Math.Round((flipTime - _stepStart) * refreshHz) + 1;
        if (_frame >= Step.Frames)
        {
            EndStep();
        }
    }

    /// <summary>A decision that dynamic stopping reached early also ends its trial's stimulus.</summary>
    public void Decided(SessionEvent.Decided decision)
    {
        // A pause can overtake a decision. The trial is then not done, and a second pause must not skip it.
        if (!protocol.Rewards(decision.Cued) || _abandoned.Contains(decision.Trial))
        {
            return;
        }

        _decision = decision.Late ? null : decision;
        _lastDecided = decision.Trial;
        if (decision.StoppedAtSeconds is not null && !IsFinished && Step.Scene == SceneKind.Stimulus && Step.Trial.Number == decision.Trial)
        {
            EndStep();
        }
    }

    /// <summary>Pauses, and will go on with this trial, even if it was done.</summary>
    public void Repeat(int trial)
    {
        Rewind(spoiled: trial);
        (_paused, _decision, _lastDecided) = (true, null, Math.Min(_lastDecided, trial - 1));
    }

    /// <summary>Goes on as if it had been paused in the last scene before an interruption. Give it the last decision first.</summary>
    /// <param name="trialBegan">Whether that scene's trial had started.</param>
    public void GoOnAfter(SessionEvent.SceneShown last, bool trialBegan, double time)
    {
        bool Matches(Schedule.Step step) => step.Trial.Number == last.Trial && step.Phase == last.Phase && (step.Phase is not null || step.Scene == last.Scene);

        // A block of one trial rests on both sides of it, and the reminder after a pause is no step at all.
        var found = trialBegan ? _steps.FindLastIndex(Matches) : _steps.FindIndex(Matches);
        (_at, _lastFlip) = (found >= 0 ? found : _steps.FindIndex(step => step.Trial.Number == last.Trial && step.Phase is not null), time);
        Rewind();
    }

    private void EndStep() => (_at, _reminder, _frame) = (_reminder is null ? _at + 1 : _at, null, 0);

    private void Rewind(int spoiled = int.MaxValue)
    {
        var step = _steps[_at];

        // The signal may have stopped in the trial before, which then still waits for its decision.
        var begun = _steps.Take(_at + 1).Where(past => past.Phase is not null && past.Trial.Number >= Math.Min(spoiled, step.Trial.Number - 1)).Select(past => past.Trial).Distinct();
        var unfinished = begun.SkipWhile(trial => trial.Number < spoiled && IsDone(trial)).ToList();
        unfinished.ForEach(trial => emit(_lastFlip, new SessionEvent.TrialAbandoned(trial.Number)));
        _abandoned.UnionWith(unfinished.Select(trial => trial.Number));
        _at = unfinished is [var first, ..] ? _steps.FindIndex(other => other.Phase is not null && other.Trial == first)
            : step.Phase is not null ? _steps.FindLastIndex(other => other.Phase is not null && other.Trial == step.Trial) + 1
            : step.Scene == SceneKind.Break ? _at + 1
            : _at;
        _reminder = _steps[_at].Phase is null ? null : new(SceneKind.Ready, Schedule.FramesOf(protocol.Presentation!.ReadySeconds, refreshHz), _steps[_at].Trial);
        _frame = 0;
    }

    private bool IsDone(PlannedTrial trial) => protocol.Blocks[trial.Block - 1].Decoder is not null
        ? trial.Number <= _lastDecided
        : _at > _steps.FindLastIndex(step => step.Trial == trial && step.Scene is SceneKind.Stimulus or SceneKind.Task);

    private void Announce(Scene scene, double flipTime)
    {
        if (StartsTrial)
        {
            emit(flipTime, new SessionEvent.TrialStarted(scene.Trial, scene.Block, scene.Target));
        }

        var framesLeft = (_reminder?.Frames ?? 0) + _steps.Skip(_at).Sum(step => (double)step.Frames) - _frame;
        emit(flipTime, new SessionEvent.SceneShown(scene.Kind, scene.Trial, scene.Target, Math.Round(framesLeft / refreshHz, 2)) { Phase = scene.Phase });
    }
}
