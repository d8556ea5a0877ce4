namespace AoBci.Core.Signals;

/// <summary>Samples with none missing between them, and the line that their jittered timestamps scatter around.</summary>
internal sealed class SampleRun(long first, double firstTimestamp, double nominalRateHz)
{
    private const double BlockSeconds = 0.25;
    private const int BlocksFitted = 120;
    private const int BlocksForSlope = 8;

    // Block means carry all that a least-squares line needs, at a few numbers a second.
    private readonly List<double> _blockTimes = [];
    private readonly int _blockSamples = Math.Max(1, (int)(nominalRateHz * BlockSeconds));
    private double _blockSum;

    public long First { get; } = first;

    public long End { get; private set; } = first;

    public double FirstTimestamp { get; } = firstTimestamp;

    public void Add(double timestamp)
    {
        _blockSum += timestamp - FirstTimestamp;
        if ((++End - First) % _blockSamples == 0)
        {
            _blockTimes.Add(_blockSum / _blockSamples);
            _blockSum = 0;
        }
    }

    /// <summary>The fractional sample at <paramref name="time"/>. Only earlier timestamps count, so the answer is the same live and later.</summary>
    public double PositionAt(double time)
    {
        var elapsed = time - FirstTimestamp;
        var found = _blockTimes.BinarySearch(elapsed);
        var end = found < 0 ? ~found : found;
        if (end == 0)
        {
            return First + (elapsed * nominalRateHz);
        }

        var line = Fit(Math.Max(0, end - BlocksFitted), end);
        return First + line.MeanSample + ((elapsed - line.MeanTime) / line.PeriodSeconds);
    }

    /// <summary>The measured rate where the timestamps prove the nominal one wrong by over 100 ppm, and else the nominal one.</summary>
    public double RateHz()
    {
        if (_blockTimes.Count < BlocksForSlope)
        {
            return nominalRateHz;
        }

        var line = Fit(0, _blockTimes.Count);
        var deviation = Math.Abs(line.PeriodSeconds - (1 / nominalRateHz));
        return deviation > Math.Max(5 * line.PeriodError, 1e-4 / nominalRateHz) ? 1 / line.PeriodSeconds : nominalRateHz;
    }

    private (double MeanSample, double MeanTime, double PeriodSeconds, double PeriodError) Fit(int start, int end)
    {
        var count = end - start;
        var middleBlock = (start + end - 1) / 2.0;
        double meanTime = 0, spread = 0, covariance = 0, variance = 0;
        for (var block = start; block < end; block++)
        {
            meanTime += _blockTimes[block] / count;
        }

        for (var block = start; block < end; block++)
        {
            var (samples, seconds) = ((block - middleBlock) * _blockSamples, _blockTimes[block] - meanTime);
            spread += samples * samples;
            covariance += samples * seconds;
            variance += seconds * seconds;
        }

        var meanSample = (middleBlock * _blockSamples) + ((_blockSamples - 1) / 2.0);
        if (count < BlocksForSlope || covariance <= 0)
        {
            return (meanSample, meanTime, 1 / nominalRateHz, double.PositiveInfinity);
        }

        var period = covariance / spread;
        return (meanSample, meanTime, period, Math.Sqrt(Math.Max(0, variance - (period * covariance)) / (count - 2) / spread));
    }
}
