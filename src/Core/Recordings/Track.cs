using AoBci.Core.Signals;

namespace AoBci.Core.Recordings;

/// <summary>The channels of a recording that are in step with its EEG, as blocks that need not all be in memory.</summary>
internal sealed class Track
{
    private const int MostSamplesInBlock = 4096;

    private readonly List<int> _chosen;
    private readonly List<(long Sample, Gap Gap, double MissingSeconds)> _breaks = [];

    /// <exception cref="InputException">It has no signal.</exception>
    public Track(Recording recording)
    {
        Recording = recording;
        _chosen = recording.Channels.Index().Where(channel => channel.Item.Samples.Length > 0).GroupBy(channel => (channel.Item.SampleRateHz, channel.Item.Samples.Length))
            .MaxBy(alike => (alike.Count(channel => channel.Item.Kind == ChannelKind.Eeg), alike.Count()))?.Select(channel => channel.Index).ToList()
            ?? throw new InputException($"{recording.Path}: It holds no signal. Give a recording with samples.");
        Channels = _chosen.ConvertAll(index => recording.Channels[index]);
        var missingSeconds = 0.0;
        foreach (var gap in recording.Gaps)
        {
            _breaks.Add(((long)Math.Round((gap.OnsetSeconds - missingSeconds) * RateHz), gap, missingSeconds += gap.DurationSeconds));
        }
    }

    public Recording Recording { get; }

    /// <summary>For their labels and units. The samples come from <see cref="Blocks"/>.</summary>
    public IReadOnlyList<Channel> Channels { get; }

    public double RateHz => Channels[0].SampleRateHz;

    /// <summary>Each gap, with the sample that follows it.</summary>
    public IEnumerable<(long Sample, Gap Gap)> Breaks => _breaks.Select(each => (each.Sample, each.Gap));

    public bool IsSimulated => Recording.Manifest?.Source == Messages.SourceKind.Simulated;

    /// <summary>The recording's own, and one for what this leaves out.</summary>
    public IEnumerable<string> Warnings => Recording.Channels.Where((_, index) => !_chosen.Contains(index)).Select(channel => channel.Label).ToList() is [_, ..] others
        ? Recording.Warnings.Append($"Channels that are not in step with the EEG are left out: {string.Join(", ", others)}.")
        : Recording.Warnings;

    /// <summary>[channel][sample] each. None spans a gap.</summary>
    public IEnumerable<ReadOnlyMemory<double>[]> Blocks()
    {
        var (first, next) = (0L, 0);
        foreach (var part in Recording.Parts ?? [Recording.Channels])
        {
            for (int start = 0, length = _chosen.Min(index => part[index].Samples.Length), count; start < length; start += count, first += count)
            {
                while (next < _breaks.Count && _breaks[next].Sample <= first)
                {
                    next++;
                }

                count = (int)Math.Min(Math.Min(MostSamplesInBlock, length - start), next < _breaks.Count ? _breaks[next].Sample - first : long.MaxValue);
                yield return [.. _chosen.Select(index => part[index].Samples.Slice(start, count))];
            }
        }
    }

    /// <summary>A sample's time, gaps included.</summary>
    public double SecondsAt(long sample) => (sample / RateHz) + MissingBy(each => each.Sample <= sample);

    /// <summary>A moment's place among the samples. One inside a gap is put at the sample that follows.</summary>
    public double PositionAt(double seconds)
    {
        var last = LastBreak(each => each.Gap.OnsetSeconds <= seconds);
        return last < 0 ? seconds * RateHz : Math.Max(_breaks[last].Sample, (seconds - _breaks[last].MissingSeconds) * RateHz);
    }

    private double MissingBy(Predicate<(long Sample, Gap Gap, double MissingSeconds)> isPast) => LastBreak(isPast) is >= 0 and var last ? _breaks[last].MissingSeconds : 0;

    private int LastBreak(Predicate<(long Sample, Gap Gap, double MissingSeconds)> isPast)
    {
        var (low, high) = (0, _breaks.Count);
        while (low < high)
        {
            (low, high) = isPast(_breaks[(low + high) / 2]) ? (((low + high) / 2) + 1, high) : (low, (low + high) / 2);
        }

        return low - 1;
    }
}
