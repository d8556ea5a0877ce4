namespace AoBci.Agent;

/// <summary>A clock on which waiting takes no time.</summary>
internal sealed class VirtualClock : IClock
{
    public double Now { get; private set; }

    public void WaitUntil(double time) => Now = Math.Max(Now, time);
}
