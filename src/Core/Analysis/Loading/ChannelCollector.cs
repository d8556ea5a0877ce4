using System.Runtime.CompilerServices;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Loading;

/// <summary>Gathers some channels of a stream whose timing is known, lowering their rate as the chunks go by.</summary>
internal sealed class ChannelCollector
{
    private readonly StreamClock _clock;
    private readonly MappedChannel[] _channels;
    private readonly Decimator[] _decimators;
    private readonly List<(long First, long End)> _parts = [];
    private int _part;
    private long _next;

    /// <param name="span">The seconds to gather, on the EEG's clock; null for all.</param>
    public ChannelCollector(
        int streamId,
        StreamClock clock,
        StreamClock eeg,
        IReadOnlyList<MappedChannel> channels,
        double wantedHz,
        (double From, double To)? span = null)
    {
        var factor = Decimator.FactorFor(clock.RateHz, wantedHz);
        var stretches = ChooseParts(clock.Runs, clock.Stretches(eeg, factor), factor, span);
        var length = stretches.Sum(stretch => stretch.Count);
        StreamId = streamId;
        _clock = clock;
        _channels = [.. channels];
        _decimators = [.. channels.Select(_ => new Decimator(factor, length))];
        var outputs = Array.ConvertAll(_decimators, decimator => decimator.Output);
        Signal = new([.. channels.Select(channel => channel.DisplayName)], clock.RateHz / factor, stretches, outputs);
    }

    public int StreamId { get; }

    /// <summary>Whole once <see cref="IsDone"/>.</summary>
    public Continuous Signal { get; }

    public bool IsDone => _part == _parts.Count;

    /// <summary>The position in its stream of the first sample that it still needs.</summary>
    public long FirstNeeded => IsDone ? long.MaxValue : _parts[_part].First;

    /// <summary>Says that the first chunk to be added begins with this sample of the stream.</summary>
    public void StartAt(long sample) => _next = sample;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(XdfChunk.Numbers chunk)
    {
        var width = _clock.Info.Channels.Count;
        for (var rest = chunk.Values.AsSpan(); !rest.IsEmpty && !IsDone;)
        {
            var (first, end) = _parts[_part];
            var isWanted = _next >= first;
            var count = (int)Math.Min(rest.Length / width, (isWanted ? end : first) - _next);
            for (var channel = 0; isWanted && channel < _decimators.Length; channel++)
            {
                _decimators[channel].Add(rest[_channels[channel].Index..(count * width)], width, _channels[channel].Scale);
            }

            rest = rest[(count * width)..];
            _next += count;
            if (_next == end)
            {
                Array.ForEach(_decimators, decimator => decimator.Break());
                _part++;
            }
        }
    }

    /// <summary>Notes which samples of each run lie within the span.</summary>
    /// <returns>Where they will lie in <see cref="Signal"/>.</returns>
    private Stretch[] ChooseParts(
        IReadOnlyList<SampleRun> runs, Stretch[] whole, int factor, (double From, double To)? span)
    {
        List<Stretch> chosen = [];
        foreach (var (run, stretch) in runs.Zip(whole))
        {
            var first = span is null ? stretch.First : Math.Max(stretch.First, stretch.SampleAt(span.Value.From));
            var end = span is null ? stretch.End : Math.Min(stretch.End, stretch.SampleAt(span.Value.To));
            if (end <= first)
            {
                continue;
            }

            long InRun(int sample) => Math.Min(run.End, run.First + ((long)(sample - stretch.First) * factor));
            _parts.Add((InRun(first), InRun(end)));
            chosen.Add(new(stretch.SecondsAt(first), stretch.RateHz, chosen.LastOrDefault()?.End ?? 0, end - first));
        }

        return [.. chosen];
    }
}
