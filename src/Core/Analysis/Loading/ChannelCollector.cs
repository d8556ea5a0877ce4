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
    private int _run;
    private long _taken;

    public ChannelCollector(int streamId, StreamClock clock, StreamClock eeg, IReadOnlyList<MappedChannel> channels, double wantedHz)
    {
        var factor = Decimator.FactorFor(clock.RateHz, wantedHz);
        var stretches = clock.Stretches(eeg, factor);
        (StreamId, _clock, _channels, _decimators) = (streamId, clock, [.. channels], [.. channels.Select(_ => new Decimator(factor, stretches.Sum(stretch => stretch.Count)))]);
        Signal = new([.. channels.Select(channel => channel.DisplayName)], clock.RateHz / factor, stretches, Array.ConvertAll(_decimators, decimator => decimator.Output));
    }

    public int StreamId { get; }

    /// <summary>Whole once every chunk has been added.</summary>
    public Continuous Signal { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(XdfChunk.Numbers chunk)
    {
        var width = _clock.Info.Channels.Count;
        for (var rest = chunk.Values.AsSpan(); !rest.IsEmpty && _run < _clock.Runs.Count;)
        {
            var count = (int)Math.Min(rest.Length / width, _clock.Runs[_run].End - _taken);
            for (var channel = 0; channel < _decimators.Length; channel++)
            {
                _decimators[channel].Add(rest[_channels[channel].Index..(count * width)], width, _channels[channel].Scale);
            }

            rest = rest[(count * width)..];
            if ((_taken += count) == _clock.Runs[_run].End)
            {
                Array.ForEach(_decimators, decimator => decimator.Break());
                _run++;
            }
        }
    }
}
