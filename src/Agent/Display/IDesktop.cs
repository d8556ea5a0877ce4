namespace AoBci.Agent.Display;

/// <summary>What only the desktop knows about one window. Any one thread may ask.</summary>
internal interface IDesktop : IDisposable
{
    /// <summary>Whether the window is the topmost at this point of it.</summary>
    bool IsOnTop(int x, int y);
}
