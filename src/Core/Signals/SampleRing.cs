namespace AoBci.Core.Signals;

/// <summary>The latest samples of some channels, addressed by their number since the stream began.</summary>
internal sealed class SampleRing(int channelCount, int capacity)
{
    private readonly double[][] _channels = [.. Enumerable.Range(0, channelCount).Select(_ => new double[capacity])];

    public long End { get; private set; }

    public long First => Math.Max(0, End - capacity);

    /// <param name="samples">[channel][sample].</param>
    public void Append(double[][] samples)
    {
        var count = samples.Length == 0 ? 0 : samples[0].Length;
        for (var done = 0; done < count;)
        {
            var at = (int)(End % capacity);
            var length = Math.Min(count - done, capacity - at);
            for (var channel = 0; channel < channelCount; channel++)
            {
                samples[channel].AsSpan(done, length).CopyTo(_channels[channel].AsSpan(at));
            }

            done += length;
            End += length;
        }
    }

    /// <returns>A copy, [channel][sample].</returns>
    public double[][] Read(long first, int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(first, First);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(first + count, End);
        var at = (int)(first % capacity);
        var beforeWrap = Math.Min(count, capacity - at);
        return Array.ConvertAll(_channels, double[] (channel) => [.. channel.AsSpan(at, beforeWrap), .. channel.AsSpan(0, count - beforeWrap)]);
    }

    public double[][] ReadLatest(int atMost)
    {
        var first = Math.Max(First, End - atMost);
        return Read(first, (int)(End - first));
    }
}
