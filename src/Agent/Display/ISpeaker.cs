namespace AoBci.Agent.Display;

internal interface ISpeaker : IDisposable
{
    /// <summary>Returns at once.</summary>
    void Beep();
}
