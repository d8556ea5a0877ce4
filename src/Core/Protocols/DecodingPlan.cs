using AoBci.Core.Decoding.Visual;
using AoBci.Core.Signals;

namespace AoBci.Core.Protocols;

/// <summary>Which signal is judged, and how. A setting left null takes the decoder's default.</summary>
public sealed record DecodingPlan
{
    /// <summary>Empty for every labelled EEG channel.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    public required double WindowSeconds { get; init; }

    /// <summary>From a trial's onset to the start of its window.</summary>
    public double LatencySeconds { get; init; }

    public Band? Band { get; init; }

    public int? Harmonics { get; init; }

    internal VisualSetup VisualSetup(IReadOnlyList<VisualTarget> targets, double sampleRateHz, double mainsHz) =>
        new(targets, sampleRateHz, WindowSeconds) { LatencySeconds = LatencySeconds, MainsHz = mainsHz, Band = Band, Harmonics = Harmonics };
}
