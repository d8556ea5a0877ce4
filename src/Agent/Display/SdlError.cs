using AoBci.Core;

namespace AoBci.Agent.Display;

internal static class SdlError
{
    /// <exception cref="InputException">With SDL's reason for its last failure.</exception>
    public static void ThrowUnless(bool succeeded)
    {
        if (!succeeded)
        {
            throw new InputException(
                $"The patient's screen failed: {SDL.SDL3.SDL_GetError()}. Check the monitor and its graphics driver.");
        }
    }
}
