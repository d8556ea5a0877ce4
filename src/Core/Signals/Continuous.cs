namespace AoBci.Core.Signals;

/// <summary>Whole channels of one rate, for analysis. They hold no large offset, so single precision does. NaN is a missing sample.</summary>
/// <param name="Stretches">In order of time.</param>
/// <param name="Microvolts">[channel][sample], one stretch after another.</param>
internal sealed record Continuous(IReadOnlyList<string> Labels, double RateHz, Stretch[] Stretches, float[][] Microvolts)
{
    public int Length => Stretches.Length == 0 ? 0 : Stretches[^1].End;

    public double EndSeconds => Stretches.Length == 0 ? 0 : Stretches[^1].EndSeconds;

    /// <summary>Null unless exactly one channel has this name.</summary>
    public int? IndexOf(string name) => Enumerable.Range(0, Labels.Count).Where(channel => ChannelNames.Match(Labels[channel], name)).ToList() is [var only] ? only : null;

    /// <summary>The positions of those of <paramref name="names"/> that are here.</summary>
    public int[] Among(IEnumerable<string> names) => [.. names.Select(IndexOf).OfType<int>()];

    /// <summary>Some of the channels, sharing their samples.</summary>
    public Continuous Pick(params IReadOnlyList<int> channels) =>
        this with { Labels = [.. channels.Select(channel => Labels[channel])], Microvolts = [.. channels.Select(channel => Microvolts[channel])] };

    public int Samples(double seconds) => (int)Math.Round(seconds * RateHz);

    /// <summary>Null inside a gap or outside the recording.</summary>
    public Stretch? StretchAt(double seconds)
    {
        var (low, high) = (0, Stretches.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Stretches[middle].SampleAt(seconds) >= Stretches[middle].First ? (middle + 1, high) : (low, middle);
        }

        return low > 0 && Stretches[low - 1] is var stretch && (seconds - stretch.StartSeconds) * stretch.RateHz < stretch.Count - 0.5 ? stretch : null;
    }

    /// <summary>The samples between two times counted from an onset; null if they leave its stretch. Their number is the same for every onset.</summary>
    public Range? Locate(double onsetSeconds, double fromSeconds, double toSeconds)
    {
        if (StretchAt(onsetSeconds) is not { } stretch)
        {
            return null;
        }

        var (first, end) = ((long)stretch.SampleAt(onsetSeconds) + Samples(fromSeconds), (long)stretch.SampleAt(onsetSeconds) + Samples(toSeconds));
        return first >= stretch.First && end <= stretch.End && end > first ? (int)first..(int)end : null;
    }

    /// <summary>Each range of <paramref name="samples"/>, <paramref name="step"/> apart, that lies within one stretch.</summary>
    public IEnumerable<Range> Windows(int samples, int step) =>
        Stretches.SelectMany(stretch => Enumerable.Range(0, Math.Max(0, stretch.Count - samples + step) / step).Select(index => stretch.First + (index * step))).Select(first => first..(first + samples));

    /// <summary>A copy filtered forwards and backwards. The filter starts afresh at every gap and missing sample.</summary>
    public Continuous Filter(SosFilter filter) => this with
    {
        Microvolts = Cores.Map(Microvolts.Length, (channel, _) =>
        {
            var filtered = (float[])Microvolts[channel].Clone();
            Array.ForEach(Stretches, stretch => FilterBetweenMissing(filtered.AsSpan(stretch.First, stretch.Count), filter));
            return filtered;
        }),
    };

    private static void FilterBetweenMissing(Span<float> samples, SosFilter filter)
    {
        while (!samples.IsEmpty)
        {
            var finite = 0;
            while (finite < samples.Length && float.IsFinite(samples[finite]))
            {
                finite++;
            }

            filter.ZeroPhaseInPlace(samples[..finite]);
            samples = samples[Math.Max(finite, 1)..];
        }
    }
}
