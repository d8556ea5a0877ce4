using System.Collections.Concurrent;
using AoBci.Agent.Display;
using AoBci.Agent.Stimuli;
using AoBci.Core;
using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Sessions;

/// <summary>Puts the engine's scenes on the screen, and records when each could be seen.</summary>
internal sealed class Presenter(SessionInputs inputs, Screen screen, SessionControl control, SessionBus bus, FlipLog flips)
{
    private const double PatchSeconds = 0.3;
    private const double SecondsAfterGap = 2;
    private const double RefreshTolerance = 0.005;

    private static readonly (int Width, int Height) UnseenScreen = (1920, 1080);

    private readonly SessionManifest _manifest = inputs.Manifest;
    private readonly FreezeWatch _freezes = new();
    private double _delaySeconds;
    private double _patchLitUntil;

    /// <param name="decisions">Of trials and of windows, and which trials were spoiled.</param>
    public void Run(ConcurrentQueue<SessionEvent> decisions, TimingFile? timings)
    {
        var (protocol, (width, height)) = (_manifest.Protocol, screen.Display.Size ?? UnseenScreen);
        var plan = new StagePlan(protocol, _manifest.Side, width, height);
        var setup = new ScreenSetup(screen, plan, inputs.Shelf, bus);
        if (screen.Display.VsyncProblem is { } problem)
        {
            bus.Post(new SessionEvent.Notice(ScreenRules.Notice(problem)));
        }

        if (!setup.PreparePictures() || setup.MeasureRefreshHz() is not { } refreshHz)
        {
            return;
        }

        Begin(setup, refreshHz, timings);
        var (engine, game) = (new TrialEngine(protocol, refreshHz, _manifest.Seed, Record), new Game(protocol, refreshHz, _manifest.BestGold, bus.Post));
        if (inputs.Past is { LastScene: { } last, Progress: var past })
        {
            game.Recall(past.Clips);
            Obey(decisions, engine, game);
            engine.GoOnAfter(last, trialBegan: past.LatestTrial?.Trial == last.Trial, inputs.Clock.Now);
        }

        var (stage, sprites) = (new Stage(plan, refreshHz), new SpriteList());
        for (var flipTime = 0.0; !engine.IsFinished && screen.GoesOn();)
        {
            Obey(decisions, engine, game);
            RepeatFrozenTrial(engine, flipTime);
            engine.Paused = screen.IsPaused;
            var scene = engine.Next;
            sprites.Clear();
            stage.Compose(scene, game.Advance(scene), sprites);
            AddCornerMarks(plan, engine.StartsTrial || flipTime < _patchLitUntil, sprites);
            flipTime = screen.Flip(sprites.Span);
            _freezes.Note(scene, flipTime);
            engine.Shown(flipTime);
            flips.Add(flipTime, scene);
        }
    }

    private void Begin(ScreenSetup setup, double refreshHz, TimingFile? timings)
    {
        if (inputs.Past?.Progress is { Beginning.RefreshHz: { } earlierHz } past)
        {
            _delaySeconds = Math.Abs((refreshHz / earlierHz) - 1) < RefreshTolerance
                ? past.Display?.Timing.DelaySeconds ?? 0
                : throw new InputException($"The screen now refreshes at {refreshHz:0.#} Hz, but the session began at {earlierHz:0.#} Hz. Start a new session.");
            return;
        }

        var beginning = SessionChecks.Beginning(_manifest.Protocol, refreshHz);
        _delaySeconds = setup.DelaySeconds(refreshHz, inputs.Sources[0].Header.Info.Name, inputs.Probe, timings);
        bus.Post(beginning);
    }

    private void Obey(ConcurrentQueue<SessionEvent> decisions, TrialEngine engine, Game game)
    {
        while (decisions.TryDequeue(out var happened))
        {
            game.Accept(happened);
            if (happened is SessionEvent.Decided decision)
            {
                engine.Decided(decision);
            }
            else if (happened is SessionEvent.TrialSpoiled spoiled)
            {
                control.Pause($"Paused for a moment, to run trial {spoiled.Trial} again: part of its EEG is missing.", until: inputs.Clock.Now + SecondsAfterGap);
                engine.Repeat(spoiled.Trial);
            }
        }
    }

    // A failing graphics card can hold up this thread for seconds, and meanwhile the decoder scores the frozen trial.
    private void RepeatFrozenTrial(TrialEngine engine, double flipTime)
    {
        if (screen.Display.Fault is not null && _freezes.TakeFrozenTrial(flipTime) is { } trial)
        {
            engine.Repeat(trial);
        }
    }

    private void AddCornerMarks(StagePlan plan, bool lit, SpriteList sprites)
    {
        if (inputs.Probe is not null)
        {
            sprites.Add(CornerMarks.Patch(plan, lit));
        }

        if (screen.IsArmed)
        {
            sprites.Add(CornerMarks.Armed(plan));
        }
    }

    private void Record(double flipTime, SessionEvent happened)
    {
        var (protocol, seenAt) = (_manifest.Protocol, flipTime + _delaySeconds);
        if (happened is SessionEvent.SceneShown { Phase: { } phase, Scene: not (SceneKind.Reward or SceneKind.Miss) } scene
            && protocol.PhasesOf(protocol.Blocks[protocol.BlockOf(scene.Trial)!.Value - 1])[phase].Beep)
        {
            inputs.Speaker?.Beep();
        }

        bus.Post(seenAt, happened);
        _patchLitUntil = happened is SessionEvent.TrialStarted ? flipTime + PatchSeconds : _patchLitUntil;
        var marker = happened switch
        {
            SessionEvent.TrialStarted trial => protocol.Targets[trial.Target].Marker,
            SessionEvent.SceneShown { Scene: not SceneKind.Stimulus } shown => $"{SessionStreams.ScenePrefix}{shown.Scene.ToString().ToLowerInvariant()}",
            _ => null,
        };
        if (marker is not null)
        {
            bus.Post(new XdfChunk.Texts(SessionStreams.Markers, [seenAt], [marker]));
        }
    }
}
