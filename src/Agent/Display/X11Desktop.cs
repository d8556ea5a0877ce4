using System.Runtime.InteropServices;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>What only the X server knows about a window. It uses SDL's own connection, on SDL's thread.</summary>
internal static unsafe partial class X11Desktop
{
    private const string Library = "libX11.so.6";

    /// <summary>Whether the window is the topmost at this point of it.</summary>
    public static bool IsOnTop(SDL_Window* window, int x, int y)
    {
        var properties = SDL_GetWindowProperties(window);
        var display = SDL_GetPointerProperty(properties, SDL_PROP_WINDOW_X11_DISPLAY_POINTER, 0);
        var ours = (nuint)SDL_GetNumberProperty(properties, SDL_PROP_WINDOW_X11_WINDOW_NUMBER, 0);
        if (display == 0 || ours == 0)
        {
            return false;
        }

        var frame = FrameOf(display, ours, out var root);
        XTranslateCoordinates(display, ours, root, x, y, out _, out _, out var topmost);
        return topmost == frame;
    }

    // A window manager may wrap the window in frames of its own, and it is the outermost that is stacked.
    private static nuint FrameOf(nint display, nuint window, out nuint root)
    {
        while (XQueryTree(display, window, out root, out var parent, out var children, out _) != 0)
        {
            if (children != 0)
            {
                XFree(children);
            }

            if (parent == root)
            {
                break;
            }

            window = parent;
        }

        return window;
    }

    [LibraryImport(Library)]
    private static partial int XQueryTree(
        nint display, nuint window, out nuint root, out nuint parent, out nint children, out uint childCount);

    [LibraryImport(Library)]
    private static partial void XTranslateCoordinates(
        nint display, nuint from, nuint to, int x, int y, out int toX, out int toY, out nuint child);

    [LibraryImport(Library)]
    private static partial void XFree(nint data);
}
