namespace AoBci.Core.Recordings;

/// <summary>Turns positions in a file, whose samples follow one another without a break, into times with the gaps included.</summary>
internal sealed class Timeline
{
    private readonly List<double> _storedSeconds = [];
    private readonly List<double> _missingSeconds = [];

    public List<Gap> Gaps { get; } = [];

    /// <summary>Marks a break before the sample stored at <paramref name="storedSeconds"/>. Breaks must come in order.</summary>
    /// <param name="durationSeconds">Zero where the file does not tell how long it was.</param>
    public void Break(double storedSeconds, double durationSeconds)
    {
        var onset = TimeOf(storedSeconds);
        Gaps.Add(new Gap(onset, durationSeconds));
        _missingSeconds.Add(onset - storedSeconds + durationSeconds);
        _storedSeconds.Add(storedSeconds);
    }

    public double TimeOf(double storedSeconds)
    {
        var found = _storedSeconds.BinarySearch(storedSeconds);
        var last = found >= 0 ? found : ~found - 1;
        return storedSeconds + (last < 0 ? 0 : _missingSeconds[last]);
    }
}
