using AoBci.Core.Decoding;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Core.Sessions.Judges;

/// <summary>The last minutes of the decoded channels, addressed by time on the agent's clock.</summary>
internal sealed class SignalHistory(StreamInfo stream, IReadOnlyList<MappedChannel> channels, double secondsKept = 200)
{
    private readonly ClockCorrection _clock = new();
    private readonly SampleTimeline _timeline = new(stream.NominalRateHz);
    private readonly SampleRing _ring = new(channels.Count, (int)Math.Ceiling(secondsKept * stream.NominalRateHz));
    private double[][]? _lent;

    public double RateHz => _timeline.RateHz;

    public void Accept(XdfChunk chunk)
    {
        if (chunk is XdfChunk.ClockOffset offset)
        {
            _clock.Add(offset.Time, offset.OffsetSeconds);
        }
        else if (chunk is XdfChunk.Numbers numbers)
        {
            _ring.Append(Interleaved.Split(numbers.Values, stream.Channels.Count, channels));
            foreach (var timestamp in numbers.Timestamps)
            {
                _timeline.Add(_clock.Correct(timestamp));
            }
        }
    }

    /// <summary>False while the window's last sample is still to come.</summary>
    /// <param name="epoch">Null if part of the window was never recorded. The next cut overwrites it, which keeps garbage collection away from decisions.</param>
    public bool TryCut(double onsetTime, EpochLayout layout, out Epoch? epoch)
    {
        epoch = null;
        if (_timeline.Count == 0)
        {
            return false;
        }

        var run = _timeline.Runs[_timeline.RunAt(onsetTime)];
        var onset = (long)Math.Round(run.PositionAt(onsetTime));
        if (run == _timeline.Runs[^1] && layout.End(onset) > run.End)
        {
            return false;
        }

        epoch = layout.Cut(onset, Math.Max(run.First, _ring.First), run.End, (first, count) => _lent = _ring.Read(first, count, _lent));
        return true;
    }

    /// <summary>How much later than <paramref name="time"/> the sample lies that <see cref="TryCut"/> takes for it.</summary>
    public double RoundingSeconds(double time)
    {
        var position = _timeline.Runs[_timeline.RunAt(time)].PositionAt(time);
        return (Math.Round(position) - position) / RateHz;
    }

    /// <summary>Every unbroken stretch that is still held, [channel][sample] each.</summary>
    public List<double[][]> Continuous() =>
    [
        .. from run in _timeline.Runs
           let first = Math.Max(run.First, _ring.First)
           where first < run.End
           select _ring.Read(first, (int)(run.End - first)),
    ];
}
