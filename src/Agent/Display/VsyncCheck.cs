using System.Runtime.InteropServices;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>
/// Whether a renderer's flips really wait for the monitor. Where they cannot, SDL paces them with a timer and still
/// reports vsync, and they measure as steady. So only a renderer that is known to wait is accepted.
/// </summary>
internal static unsafe class VsyncCheck
{
    private const uint GlRenderer = 0x1F01;

    private static readonly string[] SoftwareDevices =
        ["llvmpipe", "softpipe", "swrast", "SwiftShader", "Software", "GDI Generic", "Basic Render"];

    /// <returns>Why the flips do not follow the monitor, as a clause; null if they do.</returns>
    public static string? Problem(SDL_Renderer* renderer)
    {
        if (WindowsDesktop.IsRemote)
        {
            return "the agent is running under Remote Desktop";
        }

        var name = SDL_GetRendererName(renderer) ?? "";
        if (!IsOpenGl(name))
        {
            return Problem(name, swapInterval: null, device: "");
        }

        // Both calls ask the current context, which the only renderer of this thread has made its own.
        int interval;
        var hasInterval = SDL_GL_GetSwapInterval(&interval);
        var getString = (delegate* unmanaged<uint, nint>)SDL_GL_GetProcAddress("glGetString"u8);
        var device = getString is null ? null : Marshal.PtrToStringUTF8(getString(GlRenderer));
        return Problem(name, hasInterval ? interval : null, device ?? "");
    }

    /// <param name="renderer">SDL's name for it.</param>
    /// <param name="swapInterval">OpenGL's number of refreshes to a flip.</param>
    /// <param name="device">OpenGL's name for what draws.</param>
    public static string? Problem(string renderer, int? swapInterval, string device)
    {
        // These name the refresh to wait for with each flip, so SDL never puts its timer in their place.
        if (renderer is "direct3d11" or "direct3d12" or "metal")
        {
            return null;
        }

        if (renderer == "software")
        {
            return "no graphics card draws it";
        }

        if (!IsOpenGl(renderer))
        {
            return $"its renderer, {renderer}, cannot be checked";
        }

        if (Array.Exists(SoftwareDevices, name => device.Contains(name, StringComparison.OrdinalIgnoreCase)))
        {
            return $"no graphics card draws it, only {device}";
        }

        return swapInterval == 1 ? null : "the graphics driver does not wait for the monitor";
    }

    private static bool IsOpenGl(string renderer) => renderer.StartsWith("opengl", StringComparison.Ordinal);
}
