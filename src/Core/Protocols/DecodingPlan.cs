using AoBci.Core.Decoding.Sliding;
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

    public int? SubBands { get; init; }

    /// <summary>Whether <c>auto</c> ends a trial as soon as it is sure.</summary>
    public bool DynamicStopping { get; init; }

    /// <summary>Null for visual decoders.</summary>
    public SlidingPlan? Sliding { get; init; }

    /// <summary>The decoders that a block may name under this plan.</summary>
    public IReadOnlyList<string> DecoderNames() => Sliding is null ? VisualDecoders.Names : SlidingDecoders.Names(Sliding.Family);

    public bool NeedsTraining(string decoder) => Sliding is not null || VisualDecoders.NeedsTraining(decoder);
}
