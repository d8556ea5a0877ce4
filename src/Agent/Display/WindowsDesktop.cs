using System.Runtime.InteropServices;
using SDL;
using static SDL.SDL3;

namespace AoBci.Agent.Display;

/// <summary>What only Windows knows about a window.</summary>
internal static unsafe partial class WindowsDesktop
{
    private const string Library = "user32.dll";
    private const int RemoteSessionMetric = 0x1000;

    /// <summary>Under Remote Desktop, windows appear on the other computer and not on the station's monitors.</summary>
    public static bool IsRemote => OperatingSystem.IsWindows() && GetSystemMetrics(RemoteSessionMetric) != 0;

    /// <summary>Whether the window is the topmost at this point of it.</summary>
    public static bool IsOnTop(SDL_Window* window, int x, int y)
    {
        var ours = SDL_GetPointerProperty(SDL_GetWindowProperties(window), SDL_PROP_WINDOW_WIN32_HWND_POINTER, 0);
        var point = new Point { X = x, Y = y };
        return ClientToScreen(ours, &point) != 0 && WindowFromPoint(point) == ours;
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
