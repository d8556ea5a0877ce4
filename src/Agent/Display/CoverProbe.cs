using SDL;

namespace AoBci.Agent.Display;

/// <summary>
/// Finds out whether another window lies over ours. SDL reports that on neither X11 nor Windows, so the desktop is
/// asked which window is on top at each point of a grid. A thread of its own asks, so that no frame waits.
/// Dispose of it before its window.
/// </summary>
internal sealed unsafe class CoverProbe : IDisposable
{
    // The outer points lie clear of a task bar, and of the shadow of a window on the next monitor.
    private const int Columns = 12;
    private const int Rows = 8;
    private const int PointsPerStep = 8;
    private static readonly TimeSpan StepInterval = TimeSpan.FromMilliseconds(20);

    private readonly CancellationTokenSource _closing = new();
    private readonly Task _probing = Task.CompletedTask;
    private volatile bool _isCovered;

    /// <param name="width">With <paramref name="height"/>, the window's size once it fills its monitor.</param>
    public CoverProbe(SDL_Window* window, int width, int height)
    {
        IDesktop? desktop = SDL3.SDL_GetCurrentVideoDriver() switch
        {
            "x11" => new X11Desktop(window),
            "windows" => new WindowsDesktop(window),

            // Wayland lets no program see another's windows. Its compositor tells SDL when ours is out of sight.
            _ => null,
        };
        if (desktop is not null)
        {
            _isCovered = true;
            _probing = Task.Factory.StartNew(() => Probe(desktop, width, height), TaskCreationOptions.LongRunning);
        }
    }

    /// <summary>True until every point has been seen to be clear, and if probing has failed.</summary>
    public bool IsCovered => _isCovered || _probing.IsFaulted;

    public void Dispose()
    {
        _closing.Cancel();
        Task.WaitAny(_probing);
        _closing.Dispose();
    }

    private void Probe(IDesktop desktop, int width, int height)
    {
        using (desktop)
        {
            var isClear = new bool[Columns * Rows];
            var next = 0;
            while (!_closing.Token.WaitHandle.WaitOne(StepInterval))
            {
                for (var tried = 0; tried < PointsPerStep; tried++)
                {
                    var x = (int)(((next % Columns) + 0.5) * width / Columns);
                    var y = (int)(((next / Columns) + 0.5) * height / Rows);
                    isClear[next] = desktop.IsOnTop(x, y);
                    next = (next + 1) % isClear.Length;
                }

                _isCovered = Array.IndexOf(isClear, false) >= 0;
            }
        }
    }
}
