using AoBci.Agent.Display;
using AoBci.Agent.Stimuli;
using AoBci.Core;
using AoBci.Core.Messages;

namespace AoBci.Agent.Sessions;

/// <summary>What comes before the first trial: drawing the pictures, and measuring the screen's rate and delay. Each step gives way if the session ends.</summary>
internal sealed class ScreenSetup(Screen screen, StagePlan plan, StimulusShelf? shelf, SessionBus bus)
{
    public bool PreparePictures()
    {
        if (screen.Display.Size is null)
        {
            return true;
        }

        using var stopped = new CancellationTokenSource();
        var drawing = Task.Run(() => StagePictures.Prepare(plan, shelf, stopped.Token) is var pictures ? (pictures, MirrorStrips.Of(plan, pictures)) : default);
        while (!drawing.IsCompleted)
        {
            if (!screen.GoesOn())
            {
                stopped.Cancel();
                return false;
            }

            screen.Flip([]);
        }

        var (pictures, strips) = drawing.GetAwaiter().GetResult();
        screen.Display.Load(pictures);
        strips.ForEach(bus.Post);
        return true;
    }

    /// <exception cref="InputException">Nothing paces the screen.</exception>
    public double? MeasureRefreshHz()
    {
        var flipTimes = new List<double>();
        while (screen.GoesOn() && flipTimes.Count < RefreshRate.FlipsNeeded)
        {
            // The flips of a window that cannot be seen need not follow the monitor.
            if (screen.Display.Fault is not null)
            {
                flipTimes.Clear();
            }

            flipTimes.Add(screen.Flip([]));
        }

        return flipTimes.Count < RefreshRate.FlipsNeeded ? null : RefreshRate.Measure(flipTimes);
    }

    /// <summary>The delay as measured now, or else as it was last measured with this equipment, or else none. A fault here never costs the session.</summary>
    public double DelaySeconds(double refreshHz, string amplifier, DelayProbe? probe, TimingFile? timings)
    {
        SessionEvent.DisplayTimed? timed = null;
        void Attempt(Action step)
        {
            try
            {
                step();
            }
            catch (Exception fault) when (fault is InputException or IOException or UnauthorizedAccessException)
            {
                bus.Post(new SessionEvent.Alarm(AlarmKind.Display, $"The screen's delay could not be measured or kept. {fault.Message} The session goes on."));
            }
        }

        // The photodiode's patch flashes, and a pause must stop that as it stops any stimulus.
        screen.WaitsOutPauses = true;
        Attempt(() =>
        {
            if (probe?.Measure(screen, plan, refreshHz) is { } timing)
            {
                timed = new(timing);
                timings?.Save(refreshHz, amplifier, timing);
            }
        });
        screen.WaitsOutPauses = false;
        Attempt(() => timed ??= timings?.Find(refreshHz, amplifier));
        if (timed is not null)
        {
            bus.Post(timed);
        }

        return timed?.Timing.DelaySeconds ?? 0;
    }
}
