using System.Numerics.Tensors;

namespace AoBci.Core.Recordings.BrainVision;

/// <summary>Reads the BrainVision data exchange format, versions 1 and 2: binary or ASCII, multiplexed or vectorized.</summary>
internal static class BrainVisionReader
{
    public static Recording Read(BrainVisionSet set)
    {
        var header = new BrainVisionHeader(set.Header);
        List<string> warnings = [.. set.Warnings];
        using var file = InputFile.Open(set.DataPath);
        var samples = header.IsText ? TextSamples.Read(file, header, warnings) : BinarySamples.Read(file, header, warnings);
        var length = samples.Max(channel => channel.Length);
        if (length == 0)
        {
            throw new InputException($"Its data file, {Path.GetFileName(set.DataPath)}, holds no samples. Copy or export the recording again.");
        }

        var expected = header.StatedSamples ?? length;
        if (samples.Count(channel => channel.Length < expected) is > 0 and var incomplete)
        {
            warnings.Add($"The data file is cut short: {incomplete} of {samples.Length} channels have fewer than their {expected} samples.");
        }

        var channels = new List<Channel>();
        foreach (var ((label, unit), values) in header.Channels.Zip(samples).Where(pair => pair.Second.Length > 0))
        {
            TensorPrimitives.Multiply(values, unit.Factor, values);
            channels.Add(unit.ToChannel(label, header.SampleRateHz, values));
        }

        var (events, gaps) = set.MarkerPath is null ? ([], []) : BrainVisionMarkers.Read(set.MarkerPath, header.SampleRateHz, length, warnings);
        return new Recording(set.GivenPath, "BrainVision", channels, events, gaps, warnings);
    }
}
