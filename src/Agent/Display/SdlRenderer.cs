using System.Runtime.InteropServices;
using AoBci.Agent.Stimuli;
using AoBci.Core;
using AoBci.Core.Stimuli;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>A window's renderer and its textures. When the graphics device is lost, they go together.</summary>
internal sealed unsafe class SdlRenderer : IDisposable
{
    private readonly Dictionary<PictureKey, Texture> _textures = [];
    private readonly SDL_Renderer* _renderer;

    /// <exception cref="InputException">Nothing can draw in the window.</exception>
    public SdlRenderer(SDL_Window* window)
    {
        _renderer = SDL_CreateRenderer(window, (byte*)null);
        SdlError.ThrowUnless(_renderer is not null);

        // Its result says nothing: see VsyncCheck.
        SDL_SetRenderVSync(_renderer, 1);
        VsyncProblem = VsyncCheck.Problem(_renderer);
        Name = SDL_GetRendererName(_renderer) ?? "";
    }

    /// <summary>SDL's name for what draws.</summary>
    public string Name { get; }

    public string? VsyncProblem { get; }

    /// <exception cref="InputException">The graphics device refuses a picture.</exception>
    public void Load(IReadOnlyDictionary<PictureKey, Picture> pictures)
    {
        foreach (var keys in pictures.GroupBy(entry => entry.Value, entry => entry.Key))
        {
            var texture = Upload(keys.Key);
            foreach (var key in keys)
            {
                _textures[key] = texture;
            }
        }
    }

    /// <returns>False if the graphics device has failed.</returns>
    public bool Draw(ReadOnlySpan<Sprite> sprites)
    {
        int screenWidth, screenHeight;
        SDL_GetRenderOutputSize(_renderer, &screenWidth, &screenHeight);
        var background = DrawnStimuli.Background;
        SDL_SetRenderDrawColor(_renderer, background.R, background.G, background.B, byte.MaxValue);
        bool succeeded = SDL_RenderClear(_renderer);
        foreach (var sprite in sprites)
        {
            succeeded &= Draw(sprite, screenWidth, screenHeight);
        }

        return succeeded;
    }

    /// <returns>False if the graphics device has failed. True is no proof that it has not.</returns>
    public bool Present() => SDL_RenderPresent(_renderer);

    /// <summary>Waits for the pixels of what has been drawn, without showing them.</summary>
    public void Finish()
    {
        var corner = new SDL_Rect { w = 1, h = 1 };
        SDL_DestroySurface(SDL_RenderReadPixels(_renderer, &corner));
    }

    /// <summary>What has been drawn and not yet presented. Slow.</summary>
    public Picture ReadBack()
    {
        var drawn = SDL_RenderReadPixels(_renderer, null);
        SdlError.ThrowUnless(drawn is not null);
        var picture = new Picture(drawn->w, drawn->h, new byte[4 * drawn->w * drawn->h]);
        fixed (byte* pixels = picture.Rgba)
        {
            SdlError.ThrowUnless(SDL_ConvertPixels(
                drawn->w, drawn->h, drawn->format, drawn->pixels, drawn->pitch,
                SDL_PixelFormat.SDL_PIXELFORMAT_ABGR8888, (nint)pixels, 4 * drawn->w));
        }

        SDL_DestroySurface(drawn);
        return picture;
    }

    // The renderer takes its textures with it.
    public void Dispose() => SDL_DestroyRenderer(_renderer);

    private Texture Upload(Picture picture)
    {
        // ABGR in a little-endian word is R, G, B, A in memory.
        var texture = SDL_CreateTexture(
            _renderer, SDL_PixelFormat.SDL_PIXELFORMAT_ABGR8888, SDL_TextureAccess.SDL_TEXTUREACCESS_STATIC,
            picture.Width, picture.Height);
        SdlError.ThrowUnless(texture is not null);
        fixed (byte* pixels = picture.Rgba)
        {
            SdlError.ThrowUnless(SDL_UpdateTexture(texture, null, (nint)pixels, 4 * picture.Width));
        }

        var isOpaque = !MemoryMarshal.Cast<byte, uint>(picture.Rgba).ContainsAnyInRange(0u, 0xFEFFFFFF);
        return new Texture((nint)texture, picture.Width, picture.Height, isOpaque);
    }

    private bool Draw(Sprite sprite, int screenWidth, int screenHeight)
    {
        var texture = _textures[sprite.Picture];
        var width = texture.Width;
        var height = texture.Height;
        if (sprite.Size is var (wide, high))
        {
            width = (int)Math.Round(wide * screenWidth);
            height = (int)Math.Round(high * screenHeight);
        }

        var place = new SDL_FRect
        {
            x = (int)(sprite.X * screenWidth) - (width / 2),
            y = (int)(sprite.Y * screenHeight) - (height / 2),
            w = width,
            h = height,
        };

        // Without a graphics card, blending costs several times what copying does.
        var isCopied = texture.IsOpaque && sprite.Opacity >= 1;
        var blending = isCopied ? SDL_BlendMode.SDL_BLENDMODE_NONE : SDL_BlendMode.SDL_BLENDMODE_BLEND;
        var handle = (SDL_Texture*)texture.Handle;
        SDL_SetTextureBlendMode(handle, blending);
        SDL_SetTextureAlphaModFloat(handle, (float)sprite.Opacity);
        return SDL_RenderTexture(_renderer, handle, null, &place);
    }

    private sealed record Texture(nint Handle, int Width, int Height, bool IsOpaque);
}
