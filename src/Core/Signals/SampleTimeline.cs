namespace AoBci.Core.Signals;

/// <summary>
/// Splits a regular stream into unbroken runs by its timestamps. A jump is held in doubt until later
/// timestamps either catch up, which makes it a delay in transport, or stay behind, which makes it a gap.
/// </summary>
internal sealed class SampleTimeline(double nominalRateHz)
{
    private const double SmallestGapSeconds = 0.01;
    private const double UnknownJitterSeconds = 0.25;
    private const double JitterMemorySeconds = 30;
    private const double DoubtSeconds = 0.5;
    private const double LongestDelaySeconds = 2;

    private readonly double _period = 1 / nominalRateHz;
    private readonly List<SampleRun> _runs = [];
    private readonly List<double> _gapSeconds = [];
    private readonly List<double> _inDoubt = [];
    private double _last;
    private double _peakJitter;

    public IReadOnlyList<SampleRun> Runs => _runs;

    /// <summary>The time missing after each run but the last.</summary>
    public IReadOnlyList<double> GapSeconds => _gapSeconds;

    /// <summary>How many samples have a place; those in doubt are not counted yet.</summary>
    public long Count => _runs.Count == 0 ? 0 : _runs[^1].End;

    public double RateHz => _runs.MaxBy(run => run.End - run.First)?.RateHz() ?? nominalRateHz;

    public void Add(double timestamp)
    {
        if (!double.IsFinite(timestamp))
        {
            timestamp = (_inDoubt.Count > 0 ? _inDoubt[^1] : _last) + _period;
        }

        if (_runs.Count == 0)
        {
            _runs.Add(new SampleRun(0, timestamp, nominalRateHz));
            Place(timestamp);
            return;
        }

        var excess = timestamp - _last - _period;
        if (_inDoubt.Count > 0 || IsJump(excess))
        {
            _inDoubt.Add(timestamp);
            Weigh();
            return;
        }

        _peakJitter = Math.Max(Math.Abs(excess), _peakJitter * (1 - (_period / JitterMemorySeconds)));
        Place(timestamp);
    }

    /// <summary>No more samples will come, so any jump that is still in doubt is a gap.</summary>
    public void Finish()
    {
        while (_inDoubt.Count > 0)
        {
            ConfirmGap();
        }
    }

    /// <summary>The position in <see cref="Runs"/> of the latest run that began by <paramref name="time"/>; 0 for any earlier time.</summary>
    public int RunAt(double time) => Math.Max(0, _runs.FindLastIndex(run => run.FirstTimestamp <= time + (_period / 2)));

    private bool IsJump(double excess)
    {
        var jitter = Count < nominalRateHz ? UnknownJitterSeconds : 2 * _peakJitter;
        var limit = Math.Max(jitter, Math.Max(SmallestGapSeconds, 2.5 * _period));
        return excess > limit || excess < -Math.Max(limit, DoubtSeconds);
    }

    private void Weigh()
    {
        var jump = Math.Abs(Lag(0));
        if (Math.Abs(Lag(_inDoubt.Count - 1)) < Math.Min(jump / 2, Math.Max(_peakJitter, SmallestGapSeconds)))
        {
            // The delayed stamps would bend the fitted line, so they are put back on the grid.
            for (var delayed = 1; delayed < _inDoubt.Count; delayed++)
            {
                Place(_last + _period);
            }

            Place(_inDoubt[^1]);
            _inDoubt.Clear();
        }
        else if (_inDoubt.Count * _period >= DoubtSeconds + Math.Min(jump, LongestDelaySeconds))
        {
            ConfirmGap();
        }
    }

    private void ConfirmGap()
    {
        _gapSeconds.Add(Math.Max(0, Enumerable.Range(0, _inDoubt.Count).Min(Lag)));
        _runs.Add(new SampleRun(Count, _inDoubt[0], nominalRateHz));
        double[] later = [.. _inDoubt.Skip(1)];
        Place(_inDoubt[0]);
        _inDoubt.Clear();
        Array.ForEach(later, Add);
    }

    private double Lag(int doubted) => _inDoubt[doubted] - _last - ((doubted + 1) * _period);

    private void Place(double timestamp)
    {
        _runs[^1].Add(timestamp);
        _last = timestamp;
    }
}
