using System.Collections.Concurrent;
using AoBci.Agent.Display;
using AoBci.Agent.Sources;
using AoBci.Agent.Stimuli;
using AoBci.Core.Messages;
using AoBci.Core.Protocols;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Sessions;

/// <summary>Prepares the pictures, measures the screen, and then puts the engine's scenes on it, logging every flip.</summary>
/// <param name="afterFlip">The session's other work, where it has no threads of its own.</param>
internal sealed class Presenter(SessionManifest manifest, IDisplay display, SessionBus bus, SessionControl control, IReadOnlyList<IScreenWatcher> watchers, Action afterFlip)
{
    private const int FlipsPerChunk = 30;

    private readonly Protocol _protocol = manifest.Protocol;
    private readonly List<double> _flipTimes = new(FlipsPerChunk);
    private readonly List<double> _flipValues = new(3 * FlipsPerChunk);

    public void Run(ConcurrentQueue<SessionEvent.Decided> decisions)
    {
        if (!PreparePictures() || MeasureRefreshHz() is not { } refreshHz)
        {
            return;
        }

        bus.Post(new SessionEvent.Began(SessionChecks.TargetsAt(_protocol, refreshHz), refreshHz));
        var engine = new TrialEngine(_protocol, refreshHz, manifest.Seed, Record);
        var stage = new Stage(_protocol, refreshHz);
        while (!engine.IsFinished && GoesOn())
        {
            while (decisions.TryDequeue(out var decision))
            {
                engine.Decided(decision);
            }

            engine.Paused = control.IsPaused;
            var scene = engine.Next;
            var flipTime = Flip(stage.Compose(scene));
            engine.Shown(flipTime);
            Log(scene, flipTime);
        }

        PostFlips();
        control.End(SessionOutcome.Completed);
    }

    private bool PreparePictures()
    {
        if (display.Size is not var (width, height))
        {
            return true;
        }

        using var stopped = new CancellationTokenSource();
        var drawing = Task.Run(() => StagePictures.Prepare(_protocol, manifest.Side, width, height, stopped.Token));
        while (!drawing.IsCompleted)
        {
            if (!GoesOn())
            {
                stopped.Cancel();
                return false;
            }

            Flip([]);
        }

        var pictures = drawing.GetAwaiter().GetResult();
        display.Load(pictures);
        foreach (var (index, target) in _protocol.Targets.Index())
        {
            bus.Post(new SessionEvent.PicturesPrepared(index, StagePictures.MirrorStrip(pictures, index, target.Hand!.PicturesPerCycle)));
        }

        return true;
    }

    private double? MeasureRefreshHz()
    {
        var flipTimes = new List<double>();
        while (flipTimes.Count < RefreshRate.FlipsNeeded && GoesOn())
        {
            flipTimes.Add(Flip([]));
        }

        return control.Ending is null ? RefreshRate.Measure(flipTimes) : null;
    }

    private bool GoesOn()
    {
        switch (display.ReadKey())
        {
            case StationKey.Escape:
                control.Pause("Paused by Escape at the station.");
                break;
            case StationKey.Resume:
                control.Resume();
                break;
            case StationKey.Quit when control.IsPaused:
            case StationKey.WindowClosed:
                control.End(SessionOutcome.Stopped, "Stopped at the station.");
                break;
        }

        return control.Ending is null;
    }

    private double Flip(ReadOnlySpan<Sprite> sprites)
    {
        var flipTime = display.Flip(sprites);
        foreach (var watcher in watchers)
        {
            watcher.See(sprites, flipTime);
        }

        afterFlip();
        return flipTime;
    }

    private void Record(double time, SessionEvent happened)
    {
        bus.Post(time, happened);
        var marker = happened switch
        {
            SessionEvent.TrialStarted trial => _protocol.Targets[trial.Target].Marker,
            SessionEvent.SceneShown { Scene: not SceneKind.Stimulus } shown => $"scene/{shown.Scene.ToString().ToLowerInvariant()}",
            _ => null,
        };
        if (marker is not null)
        {
            bus.Post(new XdfChunk.Texts(SessionStreams.Markers, [time], [marker]));
        }
    }

    private void Log(Scene scene, double flipTime)
    {
        _flipTimes.Add(flipTime);
        _flipValues.AddRange((int)scene.Kind, scene.Trial, scene.Frame);
        if (_flipTimes.Count == FlipsPerChunk)
        {
            PostFlips();
        }
    }

    private void PostFlips()
    {
        if (_flipTimes.Count > 0)
        {
            bus.Post(new XdfChunk.Numbers(SessionStreams.Frames, [.. _flipTimes], [.. _flipValues]));
            _flipTimes.Clear();
            _flipValues.Clear();
        }
    }
}
