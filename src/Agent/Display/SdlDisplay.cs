using AoBci.Agent.Stimuli;
using AoBci.Core;
using AoBci.Core.Stimuli;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>A full-screen window whose flips wait for the monitor's vertical sync.</summary>
internal sealed unsafe class SdlDisplay : IDisplay
{
    private const string DeviceFault = "The graphics card has stopped drawing the patient's screen. "
        + "If this alarm does not clear, stop the session and restart the station's computer.";

    private const double SecondsBetweenRestarts = 1;
    private const uint FaultPauseMilliseconds = 10;

    private readonly SdlMonitors _monitors = new();
    private readonly Queue<StationKey> _keys = [];
    private readonly IClock _clock;
    private readonly SdlWindow _window;

    // Kept so that the textures can be made again.
    private readonly Dictionary<PictureKey, Picture> _pictures = [];
    private SdlRenderer? _renderer;
    private bool _isDeviceLost;
    private double _nextRestart = double.NegativeInfinity;

    public SdlDisplay(int monitor, IClock clock)
    {
        _clock = clock;
        try
        {
            _window = new SdlWindow(_monitors[monitor]);
            _renderer = _window.CreateRenderer();
            SdlError.ThrowUnless(_window.Show());
            Renderer = _renderer.Name;
            VsyncProblem = _renderer.VsyncProblem;
            SDL_HideCursor();
            SDL_DisableScreenSaver();
        }
        catch (InputException)
        {
            Dispose();
            throw;
        }
    }

    public (int Width, int Height)? Size => _window.SizeInPixels;

    /// <summary>SDL's name for what draws.</summary>
    public string Renderer { get; }

    public string? VsyncProblem { get; }

    public string? Fault { get; private set; }

    public static string NameOf(int monitor) => $"Monitor {monitor}";

    public void Load(IReadOnlyDictionary<PictureKey, Picture> pictures)
    {
        foreach (var (key, picture) in pictures)
        {
            _pictures[key] = picture;
        }

        if (!_isDeviceLost)
        {
            _renderer?.Load(pictures);
        }
    }

    public double Flip(ReadOnlySpan<Sprite> sprites)
    {
        Draw(sprites);
        return Present();
    }

    /// <summary>Hands the sprites to the renderer, which fills in the pixels later.</summary>
    public void Draw(ReadOnlySpan<Sprite> sprites)
    {
        // Only once the loss has been reported, so that the session has given up its trial before this slow step.
        if (_isDeviceLost && Fault == DeviceFault && _clock.Now >= _nextRestart)
        {
            RestartRenderer();
        }

        if (!_isDeviceLost)
        {
            _isDeviceLost = _renderer?.Draw(sprites) != true;
        }
    }

    /// <summary>Waits for the pixels of what has been drawn, without showing them. For timing a renderer.</summary>
    public void FinishDrawing() => _renderer?.Finish();

    /// <summary>As <see cref="Flip"/>, but also reads back what was drawn. Slow: for checking a screen.</summary>
    public Picture FlipAndReadBack(ReadOnlySpan<Sprite> sprites)
    {
        Draw(sprites);
        var picture = _renderer?.ReadBack() ?? throw new InputException(DeviceFault);
        Present();
        return picture;
    }

    public StationKey? ReadKey()
    {
        SDL_Event input;
        while (SDL_PollEvent(&input))
        {
            Handle(input);
        }

        Fault = _isDeviceLost ? DeviceFault : _window.Check();
        return _keys.TryDequeue(out var key) ? key : null;
    }

    public void Dispose()
    {
        _renderer?.Dispose();
        _window?.Dispose();
        _monitors.Dispose();
    }

    // A key that is held down must not resume or arm again after something else has stopped the session.
    private static StationKey? MeaningOf(SDL_KeyboardEvent press) => press.key switch
    {
        SDL_Keycode.SDLK_ESCAPE => StationKey.Escape,
        SDL_Keycode.SDLK_SPACE => StationKey.Disarm,
        _ when press.repeat => null,
        SDL_Keycode.SDLK_RETURN => StationKey.Resume,
        SDL_Keycode.SDLK_Q => StationKey.Quit,
        SDL_Keycode.SDLK_A when (press.mod & SDL_Keymod.SDL_KMOD_CTRL) != 0 => StationKey.Arm,
        _ => null,
    };

    private void Handle(SDL_Event input)
    {
        switch (input.Type)
        {
            case SDL_EventType.SDL_EVENT_KEY_DOWN when MeaningOf(input.key) is { } key:
                _keys.Enqueue(key);
                break;
            case SDL_EventType.SDL_EVENT_WINDOW_CLOSE_REQUESTED:
                _keys.Enqueue(StationKey.WindowClosed);
                break;
            case SDL_EventType.SDL_EVENT_DISPLAY_REMOVED:
                _window.OnMonitorRemoved(input.display.displayID);
                break;
            case SDL_EventType.SDL_EVENT_DISPLAY_ADDED:
                _window.OnMonitorAdded(input.display.displayID);
                break;
            case SDL_EventType.SDL_EVENT_RENDER_DEVICE_RESET or SDL_EventType.SDL_EVENT_RENDER_DEVICE_LOST:
                _isDeviceLost = true;
                break;
        }
    }

    private double Present()
    {
        if (!_isDeviceLost)
        {
            _isDeviceLost = _renderer?.Present() != true;
        }

        var flipTime = _clock.Now;
        if (Fault is not null)
        {
            // Nothing may be pacing the flips now, and this thread has the highest priority.
            SDL_Delay(FaultPauseMilliseconds);
        }

        return flipTime;
    }

    private void RestartRenderer()
    {
        _renderer?.Dispose();
        _renderer = null;
        try
        {
            _renderer = _window.CreateRenderer();
            _renderer.Load(_pictures);

            // SDL falls back on drawing without the graphics card, which will not do for a session that began with it.
            _isDeviceLost = VsyncProblem is null && _renderer.VsyncProblem is not null;
        }
        catch (InputException)
        {
            // The alarm stays on, and the device gets another try.
        }

        _nextRestart = _clock.Now + SecondsBetweenRestarts;
    }
}
