namespace AoBci.Core.Signals;

internal static class Interleaved
{
    /// <summary>Picks and scales <paramref name="channels"/> out of [sample][<paramref name="width"/>] values.</summary>
    /// <returns>[channel][sample].</returns>
    public static double[][] Split(double[] values, int width, IReadOnlyList<MappedChannel> channels)
    {
        var split = new double[channels.Count][];
        for (var at = 0; at < split.Length; at++)
        {
            var (index, scale) = (channels[at].Index, channels[at].Scale);
            var samples = split[at] = new double[values.Length / width];
            for (var sample = 0; sample < samples.Length; sample++)
            {
                samples[sample] = values[(sample * width) + index] * scale;
            }
        }

        return split;
    }
}
