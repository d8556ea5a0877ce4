using System.Diagnostics;

namespace AoBci.Agent;

internal sealed class SystemClock : IClock
{
    public static SystemClock Instance { get; } = new();

    public double Now => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    public void WaitUntil(double time) => Thread.Sleep((int)Math.Max(0, Math.Ceiling((time - Now) * 1000)));
}
