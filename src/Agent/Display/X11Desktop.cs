using System.Runtime.InteropServices;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>Asks the X server over a connection of its own, since SDL's belongs to the screen's thread.</summary>
internal sealed unsafe partial class X11Desktop : IDesktop
{
    private const string Library = "libX11.so.6";

    private readonly nint _display;
    private readonly nuint _window;
    private nuint _root;
    private nuint _frame;

    public X11Desktop(SDL_Window* window)
    {
        var properties = SDL_GetWindowProperties(window);
        var sdlDisplay = SDL_GetPointerProperty(properties, SDL_PROP_WINDOW_X11_DISPLAY_POINTER, 0);
        _display = sdlDisplay == 0 ? 0 : XOpenDisplay(XDisplayString(sdlDisplay));
        _window = (nuint)SDL_GetNumberProperty(properties, SDL_PROP_WINDOW_X11_WINDOW_NUMBER, 0);
    }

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

    public void Dispose()
    {
        if (_display != 0)
        {
            XCloseDisplay(_display);
        }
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
    private static partial nint XDisplayString(nint display);

    [LibraryImport(Library)]
    private static partial nint XOpenDisplay(nint name);

    [LibraryImport(Library)]
    private static partial void XCloseDisplay(nint display);

    [LibraryImport(Library)]
    private static partial int XQueryTree(
        nint display, nuint window, out nuint root, out nuint parent, out nint children, out uint childCount);

    [LibraryImport(Library)]
    private static partial void XTranslateCoordinates(
        nint display, nuint from, nuint to, int x, int y, out int toX, out int toY, out nuint child);

    [LibraryImport(Library)]
    private static partial void XFree(nint data);
}
