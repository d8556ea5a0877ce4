using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>What a visual decoder knows before it sees any EEG. A setting left null takes the decoder's default.</summary>
internal sealed record VisualSetup(IReadOnlyList<VisualTarget> Targets, double SampleRateHz, double WindowSeconds)
{
    /// <summary>From the stimulus onset to the start of the window.</summary>
    public double LatencySeconds { get; init; }

    /// <summary>The mains frequency to notch out; null for no notch.</summary>
    public double? MainsHz { get; init; }

    public Band? Band { get; init; }

    /// <summary>How many multiples of each target frequency are looked for; 1 for the listed frequencies alone.</summary>
    public int? Harmonics { get; init; }

    /// <summary>The size of the filter bank; 1 for none. Each band starts one harmonic above the last.</summary>
    public int? SubBands { get; init; }

    public EpochLayout Layout => EpochLayout.Of(LatencySeconds, WindowSeconds, SampleRateHz);
}
