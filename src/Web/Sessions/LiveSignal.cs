using AoBci.Core.Signals;

namespace AoBci.Web.Sessions;

/// <param name="Channels">The EEG channels, in the order of the traces.</param>
/// <param name="Decoded">Those that the decoder reads, over which <paramref name="Spectrum"/> is taken.</param>
public sealed record LiveSignal(IReadOnlyList<MappedChannel> Channels, IReadOnlyList<MappedChannel> Decoded, SignalReport? Quality, AmplitudeSpectrum? Spectrum)
{
    /// <summary>The latest activity of the most active muscle, ten values a second; null without EMG.</summary>
    public IReadOnlyList<double>? MuscleMicrovolts { get; init; }

    /// <summary>ERD and attention after each trial so far.</summary>
    public IReadOnlyList<Core.Analysis.Live.Engagement> Engagement { get; init; } = [];
}
