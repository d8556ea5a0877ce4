namespace AoBci.Agent.Sources.Simulation;

/// <summary>The mind wanders now and then for 2 to 6 s, whatever is on the screen.</summary>
internal sealed class Lapses(int seed, double startTime)
{
    private readonly Random _random = new(seed);
    private double _start = startTime;
    private double _end = startTime;

    /// <summary>Ask in the order of time.</summary>
    public bool IsLapsed(double time)
    {
        while (time >= _end)
        {
            _start = _end - (Planted.MeanSecondsBetweenLapses * Math.Log(1 - _random.NextDouble()));
            _end = _start + 2 + (4 * _random.NextDouble());
        }

        return time >= _start;
    }
}
