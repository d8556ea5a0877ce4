using SDL;

namespace AoBci.Agent.Display;

/// <summary>
/// Finds out whether another window lies over ours. SDL reports that on neither X11 nor Windows, so the desktop is
/// asked which window is on top at each point of a grid. A few points are tried each frame, to keep a frame cheap.
/// </summary>
internal sealed unsafe class CoverProbe(SDL_Window* window)
{
    // The outer points lie clear of a task bar, and of the shadow of a window on the next monitor.
    private const int Columns = 12;
    private const int Rows = 8;
    private const int PointsPerFrame = 4;

    private readonly SDL_Window* _window = window;
    private readonly bool[] _covered = new bool[Columns * Rows];
    private readonly Func<int, int, bool> _isOnTop = SDL3.SDL_GetCurrentVideoDriver() switch
    {
        "x11" => new X11Desktop(window).IsOnTop,
        "windows" => new WindowsDesktop(window).IsOnTop,

        // Wayland lets no program see another's windows. Its compositor tells SDL when ours is out of sight.
        _ => (_, _) => true,
    };

    private int _next;

    public bool IsCovered => _covered.Contains(true);

    public void Update()
    {
        int width, height;
        SDL3.SDL_GetWindowSize(_window, &width, &height);
        for (var tried = 0; tried < PointsPerFrame; tried++)
        {
            var x = (int)(((_next % Columns) + 0.5) * width / Columns);
            var y = (int)(((_next / Columns) + 0.5) * height / Rows);
            _covered[_next] = !_isOnTop(x, y);
            _next = (_next + 1) % _covered.Length;
        }
    }
}
