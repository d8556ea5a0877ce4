using System.Runtime.InteropServices;
using AoBci.Agent.Stimuli;
using AoBci.Core;
using AoBci.Core.Stimuli;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>A full-screen window whose flips wait for the monitor's vertical sync.</summary>
internal sealed unsafe class SdlDisplay : IDisplay
{
    private readonly SdlMonitors _monitors = new();
    private readonly Dictionary<PictureKey, (nint Texture, int Width, int Height, bool Opaque)> _textures = [];
    private readonly IClock _clock;
    private readonly SDL_Window* _window;
    private readonly SDL_Renderer* _renderer;

    public SdlDisplay(int monitor, IClock clock)
    {
        _clock = clock;
        try
        {
            var (width, height) = SdlMonitors.SizeOf(_monitors[monitor]);
            var centred = (int)(SDL_WINDOWPOS_CENTERED_MASK | (uint)_monitors[monitor]);
            _window = SDL_CreateWindow("AoBciWeb"u8, width, height, SDL_WindowFlags.SDL_WINDOW_HIDDEN | SDL_WindowFlags.SDL_WINDOW_HIGH_PIXEL_DENSITY);
            Check(_window is not null);
            SDL_SetWindowPosition(_window, centred, centred);
            Check(SDL_SetWindowFullscreen(_window, true));
            _renderer = SDL_CreateRenderer(_window, (byte*)null);
            Check(_renderer is not null && SDL_SetRenderVSync(_renderer, 1) && SDL_ShowWindow(_window));
            SDL_SyncWindow(_window);
            SDL_HideCursor();
            SDL_DisableScreenSaver();
        }
        catch (InputException)
        {
            Dispose();
            throw;
        }
    }

    public (int Width, int Height)? Size
    {
        get
        {
            int width, height;
            SDL_GetRenderOutputSize(_renderer, &width, &height);
            return (width, height);
        }
    }

    /// <summary>SDL's name for what draws: "software" where no graphics card does.</summary>
    public string Renderer => SDL_GetRendererName(_renderer) ?? "";

    public static string NameOf(int monitor) => $"Monitor {monitor}";

    public void Load(IReadOnlyDictionary<PictureKey, Picture> pictures)
    {
        foreach (var keys in pictures.GroupBy(entry => entry.Value, entry => entry.Key))
        {
            // ABGR in a little-endian word is R, G, B, A in memory.
            var picture = keys.Key;
            var texture = SDL_CreateTexture(_renderer, SDL_PixelFormat.SDL_PIXELFORMAT_ABGR8888, SDL_TextureAccess.SDL_TEXTUREACCESS_STATIC, picture.Width, picture.Height);
            fixed (byte* pixels = picture.Rgba)
            {
                Check(texture is not null && SDL_UpdateTexture(texture, null, (nint)pixels, 4 * picture.Width));
            }

            var opaque = !MemoryMarshal.Cast<byte, uint>(picture.Rgba).ContainsAnyInRange(0u, 0xFEFFFFFF);
            foreach (var key in keys)
            {
                _textures[key] = ((nint)texture, picture.Width, picture.Height, opaque);
            }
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
        var background = DrawnStimuli.Background;
        var (screenWidth, screenHeight) = Size.GetValueOrDefault();
        SDL_SetRenderDrawColor(_renderer, background.R, background.G, background.B, byte.MaxValue);
        SDL_RenderClear(_renderer);
        foreach (var sprite in sprites)
        {
            var (handle, width, height, opaque) = _textures[sprite.Picture];
            (width, height) = sprite.Size is var (wide, high) ? ((int)Math.Round(wide * screenWidth), (int)Math.Round(high * screenHeight)) : (width, height);
            var place = new SDL_FRect { x = (int)(sprite.X * screenWidth) - (width / 2), y = (int)(sprite.Y * screenHeight) - (height / 2), w = width, h = height };
            var texture = (SDL_Texture*)handle;

            // Without a graphics card, blending costs several times what copying does.
            SDL_SetTextureBlendMode(texture, opaque && sprite.Opacity >= 1 ? SDL_BlendMode.SDL_BLENDMODE_NONE : SDL_BlendMode.SDL_BLENDMODE_BLEND);
            SDL_SetTextureAlphaModFloat(texture, (float)sprite.Opacity);
            Check(SDL_RenderTexture(_renderer, texture, null, &place));
        }
    }

    /// <summary>Waits for the pixels of what has been drawn, without showing them. For timing a renderer.</summary>
    public void FinishDrawing()
    {
        var corner = new SDL_Rect { w = 1, h = 1 };
        SDL_DestroySurface(SDL_RenderReadPixels(_renderer, &corner));
    }

    /// <summary>As <see cref="Flip"/>, but also reads back what the graphics card drew. Slow: for checking a screen.</summary>
    public Picture FlipAndReadBack(ReadOnlySpan<Sprite> sprites)
    {
        Draw(sprites);
        var drawn = SDL_RenderReadPixels(_renderer, null);
        Check(drawn is not null);
        var picture = new Picture(drawn->w, drawn->h, new byte[4 * drawn->w * drawn->h]);
        fixed (byte* pixels = picture.Rgba)
        {
            Check(SDL_ConvertPixels(drawn->w, drawn->h, drawn->format, drawn->pixels, drawn->pitch, SDL_PixelFormat.SDL_PIXELFORMAT_ABGR8888, (nint)pixels, 4 * drawn->w));
        }

        SDL_DestroySurface(drawn);
        Present();
        return picture;
    }

    public StationKey? ReadKey()
    {
        SDL_Event input;
        while (SDL_PollEvent(&input))
        {
            StationKey? key = (input.Type, input.key.key) switch
            {
                (SDL_EventType.SDL_EVENT_WINDOW_CLOSE_REQUESTED, _) => StationKey.WindowClosed,
                (SDL_EventType.SDL_EVENT_KEY_DOWN, SDL_Keycode.SDLK_ESCAPE) => StationKey.Escape,
                (SDL_EventType.SDL_EVENT_KEY_DOWN, SDL_Keycode.SDLK_RETURN) => StationKey.Resume,
                (SDL_EventType.SDL_EVENT_KEY_DOWN, SDL_Keycode.SDLK_Q) => StationKey.Quit,
                (SDL_EventType.SDL_EVENT_KEY_DOWN, SDL_Keycode.SDLK_A) when (input.key.mod & SDL_Keymod.SDL_KMOD_CTRL) != 0 && !input.key.repeat => StationKey.Arm,
                (SDL_EventType.SDL_EVENT_KEY_DOWN, SDL_Keycode.SDLK_SPACE) => StationKey.Disarm,
                _ => null,
            };
            if (key is not null)
            {
                return key;
            }
        }

        return null;
    }

    public void Dispose()
    {
        // The renderer takes its textures with it.
        SDL_DestroyRenderer(_renderer);
        SDL_DestroyWindow(_window);
        _monitors.Dispose();
    }

    private static void Check(bool succeeded)
    {
        if (!succeeded)
        {
            throw new InputException($"The patient's screen failed: {SDL_GetError()}. Check the monitor and its graphics driver.");
        }
    }

    private double Present()
    {
        Check(SDL_RenderPresent(_renderer));
        return _clock.Now;
    }
}
