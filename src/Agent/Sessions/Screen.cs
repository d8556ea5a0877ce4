using AoBci.Agent.Display;
using AoBci.Agent.Outputs;
using AoBci.Agent.Sources;
using AoBci.Agent.Stimuli;
using AoBci.Core.Messages;

namespace AoBci.Agent.Sessions;

/// <summary>The patient's screen and the station's keys, as a session uses them.</summary>
/// <param name="afterFlip">The session's other work, where it has no threads of its own.</param>
internal sealed class Screen(IDisplay display, SessionControl control, Triggers? triggers, IScreenWatcher[] watchers, Action afterFlip)
{
    public IDisplay Display => display;

    public bool IsPaused => control.IsPaused;

    public bool IsArmed => triggers?.IsArmed == true;

    /// <summary>While set, <see cref="GoesOn"/> shows an empty screen until a pause is over.</summary>
    public bool WaitsOutPauses { get; set; }

    /// <summary>Obeys the keys, pauses if the patient cannot see, and says whether the session is still on.</summary>
    public bool GoesOn()
    {
        Attend();
        while (WaitsOutPauses && control.IsPaused && control.Ending is null)
        {
            Flip([]);
            Attend();
        }

        return control.Ending is null;
    }

    public double Flip(ReadOnlySpan<Sprite> sprites)
    {
        var flipTime = display.Flip(sprites);
        foreach (var watcher in watchers)
        {
            watcher.See(sprites, flipTime);
        }

        afterFlip();
        return flipTime;
    }

    private void Attend()
    {
        var key = display.ReadKey();
        control.SetInterlock(AlarmKind.Screen, display.Fault);
        switch (key)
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
            case StationKey.Arm:
                triggers?.Request(armed: true);
                break;
            case StationKey.Disarm:
                triggers?.Request(armed: false);
                break;
        }
    }
}
