using AoBci.Core;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>A window that fills the patient's monitor, and knows when the patient cannot see it.</summary>
internal sealed unsafe class SdlWindow : IDisposable
{
    private const SDL_WindowFlags OutOfSight =
        SDL_WindowFlags.SDL_WINDOW_HIDDEN | SDL_WindowFlags.SDL_WINDOW_MINIMIZED | SDL_WindowFlags.SDL_WINDOW_OCCLUDED;

    private const double LeastShareOfMonitor = 0.9;
    private const double RefreshToleranceHz = 0.3;

    // A desktop brings a window back in several steps, and the alarm must not clear between them.
    private const int ClearFramesNeeded = 30;
    private const int MostOpeningChecks = 500;
    private const uint OpeningCheckMilliseconds = 10;

    private readonly SDL_Window* _window;
    private readonly string? _monitorName;
    private readonly SDL_DisplayMode _mode;
    private CoverProbe? _cover;
    private SDL_DisplayID? _monitor;
    private string? _fault;
    private int _framesUntilClear;

    /// <summary>It stays hidden until <see cref="Show"/>.</summary>
    /// <exception cref="InputException">It cannot be made.</exception>
    public SdlWindow(SDL_DisplayID monitor)
    {
        var mode = SDL_GetCurrentDisplayMode(monitor);
        SdlError.ThrowUnless(mode is not null);
        _mode = *mode;
        _monitor = monitor;
        _monitorName = SDL_GetDisplayName(monitor);
        var (width, height) = SdlMonitors.SizeOf(monitor);
        var flags = SDL_WindowFlags.SDL_WINDOW_HIDDEN | SDL_WindowFlags.SDL_WINDOW_HIGH_PIXEL_DENSITY;
        _window = SDL_CreateWindow("AoBciWeb"u8, width, height, flags);
        SdlError.ThrowUnless(_window is not null);
    }

    public (int Width, int Height) SizeInPixels
    {
        get
        {
            int width, height;
            SDL_GetWindowSizeInPixels(_window, &width, &height);
            return (width, height);
        }
    }

    /// <summary>For a new renderer SDL may replace the desktop's window, which the cover probe asks about.</summary>
    /// <exception cref="InputException">Nothing can draw in the window.</exception>
    public SdlRenderer CreateRenderer()
    {
        StopProbing();
        return new SdlRenderer(_window);
    }

    /// <returns>False if SDL could not show it.</returns>
    public bool Show()
    {
        var centred = (int)(SDL_WINDOWPOS_CENTERED_MASK | (uint)_monitor.GetValueOrDefault());
        SDL_SetWindowPosition(_window, centred, centred);
        var isShown = SDL_SetWindowFullscreen(_window, true) && SDL_ShowWindow(_window);
        SDL_SyncWindow(_window);

        // A window that the desktop is still putting in place must not pause the session as it begins.
        for (var checks = 0; isShown && checks < MostOpeningChecks && Inspect() is not null; checks++)
        {
            SDL_Delay(OpeningCheckMilliseconds);
            SDL_PumpEvents();
        }

        return isShown;
    }

    public void OnMonitorRemoved(SDL_DisplayID monitor)
    {
        if (monitor != _monitor)
        {
            return;
        }

        // Otherwise the desktop would move it over the clinician's browser, and so over the alarm.
        _monitor = null;
        SDL_HideWindow(_window);
        SDL_SetWindowFullscreen(_window, false);
    }

    /// <summary>A monitor that is plugged in again has a new id, and is known by its name.</summary>
    public void OnMonitorAdded(SDL_DisplayID monitor)
    {
        if (_monitor is null && SDL_GetDisplayName(monitor) == _monitorName)
        {
            _monitor = monitor;
            Show();
        }
    }

    /// <summary>Call it once a frame.</summary>
    /// <returns>Why the patient cannot see the window as it was meant, and what to do; null if they can.</returns>
    public string? Check()
    {
        if (Inspect() is { } fault)
        {
            _fault = fault;
            _framesUntilClear = ClearFramesNeeded;
        }
        else if (_fault is not null && --_framesUntilClear == 0)
        {
            _fault = null;
        }

        return _fault;
    }

    public void Dispose()
    {
        StopProbing();
        SDL_DestroyWindow(_window);
    }

    private void StopProbing()
    {
        _cover?.Dispose();
        _cover = null;
    }

    private string? Inspect()
    {
        if (_monitor is not { } monitor)
        {
            return "The patient's monitor is disconnected. Check its cable and its power.";
        }

        if ((SDL_GetWindowFlags(_window) & OutOfSight) != 0)
        {
            return "The patient's window is hidden or minimised. Bring the AoBciWeb window back.";
        }

        if (!IsModeUnchanged(monitor))
        {
            // On X11, SDL can miss the change back.
            return "The resolution or refresh rate of the patient's monitor has changed. "
                + "Set it back. If this alarm stays on, stop the session and start a new one.";
        }

        if (!Fills(monitor))
        {
            return "The patient's window no longer fills its monitor. Move the AoBciWeb window back.";
        }

        if (_cover is null)
        {
            var (width, height) = SdlMonitors.SizeOf(monitor);
            _cover = new CoverProbe(_window, width, height);
        }

        return _cover.IsCovered ? "Something covers the patient's window. Move it off the patient's monitor." : null;
    }

    private bool IsModeUnchanged(SDL_DisplayID monitor)
    {
        var mode = SDL_GetCurrentDisplayMode(monitor);
        return mode is not null
            && mode->w == _mode.w
            && mode->h == _mode.h
            && Math.Abs(mode->refresh_rate - _mode.refresh_rate) < RefreshToleranceHz;
    }

    private bool Fills(SDL_DisplayID monitor)
    {
        SDL_Rect window, screen, common;
        SDL_GetWindowPosition(_window, &window.x, &window.y);
        SDL_GetWindowSize(_window, &window.w, &window.h);
        return SDL_GetDisplayBounds(monitor, &screen)
            && SDL_GetRectIntersection(&window, &screen, &common)
            && common.w * common.h >= LeastShareOfMonitor * screen.w * screen.h;
    }
}
