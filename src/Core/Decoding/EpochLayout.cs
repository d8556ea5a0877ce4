namespace AoBci.Core.Decoding;

/// <summary>Where a window lies relative to its onset, in samples. Live and offline decoding both cut by it.</summary>
internal sealed record EpochLayout(int OffsetSamples, int WindowSamples, int LeadInSamples)
{
    private const double LeadInSeconds = 2;

    public static EpochLayout Of(double offsetSeconds, double windowSeconds, double sampleRateHz)
    {
        int Samples(double seconds) => (int)Math.Round(seconds * sampleRateHz);
        return new(Samples(offsetSeconds), Samples(windowSeconds), Samples(LeadInSeconds));
    }

    /// <summary>The sample after the window's last.</summary>
    public long End(long onset) => onset + OffsetSamples + WindowSamples;

    /// <summary>The epoch at <paramref name="onset"/>; null if its window leaves the unbroken run from <paramref name="first"/> to before <paramref name="end"/>.</summary>
    /// <param name="read">Copies out [channel][sample], given a first sample and a count.</param>
    public Epoch? Cut(long onset, long first, long end, Func<long, int, double[][]> read)
    {
        var windowStart = onset + OffsetSamples;
        if (windowStart < first || End(onset) > end)
        {
            return null;
        }

        var leadIn = (int)Math.Min(LeadInSamples, windowStart - first);
        return new Epoch(read(windowStart - leadIn, leadIn + WindowSamples), leadIn);
    }
}
