using System.Runtime.InteropServices;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>What only Windows knows about a window.</summary>
internal sealed unsafe partial class WindowsDesktop(SDL_Window* window) : IDesktop
{
    private const string Library = "user32.dll";
    private const int RemoteSessionMetric = 0x1000;

    private readonly nint _window =
        SDL_GetPointerProperty(SDL_GetWindowProperties(window), SDL_PROP_WINDOW_WIN32_HWND_POINTER, 0);

    /// <summary>Under Remote Desktop, windows appear on the other computer and not on the station's monitors.</summary>
    public static bool IsRemote => OperatingSystem.IsWindows() && GetSystemMetrics(RemoteSessionMetric) != 0;

    public bool IsOnTop(int x, int y)
    {
        var point = new Point { X = x, Y = y };
        return ClientToScreen(_window, &point) != 0 && WindowFromPoint(point) == _window;
    }

    public void Dispose()
    {
    }

    [LibraryImport(Library)]
    private static partial int ClientToScreen(nint window, Point* point);

    [LibraryImport(Library)]
    private static partial nint WindowFromPoint(Point point);

    [LibraryImport(Library)]
    private static partial int GetSystemMetrics(int metric);

    private struct Point
    {
        public int X;
        public int Y;
    }
}
