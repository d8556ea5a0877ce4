using System.Numerics.Tensors;

namespace AoBci.Core.Recordings.BrainVision;

/// <summary>Reads the BrainVision data exchange format, versions 1 and 2: binary or ASCII, multiplexed or vectorized.</summary>
internal static class BrainVisionReader
{
    public static Recording Read(BrainVisionSet set, bool inParts)
    {
        var header = new BrainVisionHeader(set.Header);
        List<string> warnings = [.. set.Warnings];
        using var file = InputFile.Open(set.DataPath);
        var step = inParts ? RecordingLimits.PartValues / header.Channels.Count : long.MaxValue;
        var (samples, counts) = header.IsText && TextSamples.Read(file, header, warnings) is var all
            ? (all, Array.ConvertAll(all, channel => channel.LongLength))
            : BinarySamples.Read(file, header, warnings, first: 0, step);
        var length = counts.Max();
        if (length == 0)
        {
            throw new InputException($"Its data file, {Path.GetFileName(set.DataPath)}, holds no samples. Copy or export the recording again.");
        }

        var expected = header.StatedSamples ?? length;
        if (counts.Count(count => count < expected) is > 0 and var incomplete)
        {
            warnings.Add($"The data file is cut short: {incomplete} of {samples.Length} channels have fewer than their {expected} samples.");
        }

        var (events, gaps) = set.MarkerPath is null ? ([], []) : BrainVisionMarkers.Read(set.MarkerPath, header.SampleRateHz, length, warnings);
        return new Recording(set.GivenPath, "BrainVision", ChannelsOf(header, samples, counts), events, gaps, warnings) { Parts = inParts && !header.IsText ? Parts(set, header, length, step) : null };
    }

    private static IEnumerable<IReadOnlyList<Channel>> Parts(BrainVisionSet set, BrainVisionHeader header, long length, long step)
    {
        using var file = InputFile.Open(set.DataPath);
        for (var first = 0L; first < length; first += step)
        {
            var (samples, counts) = BinarySamples.Read(file, header, [], first, step);
            yield return ChannelsOf(header, samples, counts);
        }
    }

    private static List<Channel> ChannelsOf(BrainVisionHeader header, double[][] samples, long[] counts)
    {
        var channels = new List<Channel>();
        foreach (var ((label, unit), values, _) in header.Channels.Zip(samples, counts).Where(channel => channel.Third > 0))
        {
            TensorPrimitives.Multiply(values, unit.Factor, values);
            channels.Add(unit.ToChannel(label, header.SampleRateHz, values));
        }

        return channels;
    }
}
