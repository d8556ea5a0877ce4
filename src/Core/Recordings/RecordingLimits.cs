namespace AoBci.Core.Recordings;

/// <summary>Bounds far above real use, so that a damaged header is refused before anything is allocated for it.</summary>
internal static class RecordingLimits
{
    public const int MaxChannels = 9999;

    /// <summary>How many values are held at a time when a recording is read in parts.</summary>
    public const int PartValues = 1 << 17;

    public const double MinRateHz = 1e-6;
    public const double MaxRateHz = 1e7;

    /// <summary>Room for the channels' samples. The counts must come from the file's real length, never from its header alone.</summary>
    public static double[][] Allocate(IReadOnlyList<long> sampleCounts)
    {
        var bytes = sampleCounts.Sum() * sizeof(double);
        if (bytes > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2 || sampleCounts.Any(count => count > Array.MaxLength))
        {
            throw new InputException($"Its samples need {bytes / 1e9:0.#} GB, more than half of this machine's memory. Export it in shorter parts.");
        }

        return [.. sampleCounts.Select(count => new double[count])];
    }
}
