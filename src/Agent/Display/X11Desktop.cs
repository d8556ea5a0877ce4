using System.Runtime.InteropServices;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>What only the X server knows about a window. It uses SDL's own connection, on SDL's thread.</summary>
internal sealed unsafe partial class X11Desktop
{
    private const string Library = "libX11.so.6";

    private readonly nint _display;
    private readonly nuint _window;
    private nuint _root;
    private nuint _frame;

    public X11Desktop(SDL_Window* window)
    {
        var properties = SDL_GetWindowProperties(window);
        _display = SDL_GetPointerProperty(properties, SDL_PROP_WINDOW_X11_DISPLAY_POINTER, 0);
        _window = (nuint)SDL_GetNumberProperty(properties, SDL_PROP_WINDOW_X11_WINDOW_NUMBER, 0);
    }

    /// <summary>Whether the window is the topmost at this point of it.</summary>
    public bool IsOnTop(int x, int y)
    {
        if (_display == 0 || _window == 0)
        {
            return false;
        }

        // Each question is a round trip to the server, so the frame is looked up again only when it seems wrong.
        if (_frame != 0 && TopmostAt(x, y) == _frame)
        {
            return true;
        }

        _frame = FrameOf(_display, _window, out _root);
        return TopmostAt(x, y) == _frame;
    }

    private nuint TopmostAt(int x, int y)
    {
        XTranslateCoordinates(_display, _window, _root, x, y, out _, out _, out var topmost);
        return topmost;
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
