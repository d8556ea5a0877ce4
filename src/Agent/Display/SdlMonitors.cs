using AoBci.Core;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>SDL's video system, and the monitors that it finds, numbered from 1.</summary>
internal sealed unsafe class SdlMonitors : IDisposable
{
    private readonly SDL_DisplayID[] _ids;

    public SdlMonitors()
    {
        // Ctrl-C is the agent's to handle, and a patient must never see the window vanish behind another.
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        SDL_SetHint(SDL_HINT_VIDEO_MINIMIZE_ON_FOCUS_LOSS, "0");
        if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("XDG_RUNTIME_DIR") is null)
        {
            // Wayland cannot work without that folder, and trying it prints errors of its own.
            SDL_SetHint(SDL_HINT_VIDEO_DRIVER, "x11,kmsdrm");
        }

        if (!SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO) || SDL_GetCurrentVideoDriver() is "offscreen" or "dummy")
        {
            Dispose();
            throw new InputException("There is no screen to show the patient. Start the agent from the station's desktop.");
        }

        using var displays = SDL_GetDisplays();
        _ids = [.. Enumerable.Range(0, displays?.Count ?? 0).Select(index => displays![index])];
    }

    public IEnumerable<(int Number, string Name, int Width, int Height)> Describe() => _ids.Select((id, index) =>
    {
        var (width, height) = SizeOf(id);
        return (index + 1, SDL_GetDisplayName(id) ?? "", width, height);
    });

    public SDL_DisplayID this[int number] => number >= 1 && number <= _ids.Length
        ? _ids[number - 1]
        : throw new InputException($"There is no monitor {number}: this computer has {_ids.Length}. List them with aobci monitors.");

    public static (int Width, int Height) SizeOf(SDL_DisplayID id)
    {
        SDL_Rect bounds = default;
        SDL_GetDisplayBounds(id, &bounds);
        return (bounds.w, bounds.h);
    }

    public void Dispose() => SDL_QuitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO);
}
