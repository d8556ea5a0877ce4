using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.Xdf;

/// <summary>One stream of a file, gathered in the order of arrival and timed exactly as the live loop timed it.</summary>
internal sealed class XdfStreamContents
{
    private readonly ClockCorrection _clock = new();
    private readonly List<double[]> _values = [];

    public XdfStreamContents(StreamInfo info, IReadOnlyList<XdfChunk> chunks)
    {
        Info = info;
        Timeline = new SampleTimeline(info.NominalRateHz);

        // Other recorders store samples before their first offset.
        if (chunks.FirstOrDefault(chunk => chunk is not XdfChunk.Header) is not XdfChunk.ClockOffset && chunks.OfType<XdfChunk.ClockOffset>().FirstOrDefault() is { } first)
        {
            _clock.Add(first.Time, first.OffsetSeconds);
        }

        foreach (var chunk in chunks)
        {
            Add(chunk);
        }

        Timeline.Finish();
    }

    public StreamInfo Info { get; }

    public SampleTimeline Timeline { get; }

    public List<(double Time, string Text)> Markers { get; } = [];

    public bool ClockWasReset => _clock.Resets > 0;

    public IEnumerable<Channel> Channels(Montage montage)
    {
        var mapped = montage.Map(Info);
        var samples = mapped.Select(_ => new double[Timeline.Count]).ToArray();
        var filled = 0;
        foreach (var values in _values)
        {
            foreach (var (channel, part) in Interleaved.Split(values, mapped.Count, mapped).Index())
            {
                part.CopyTo(samples[channel], filled);
            }

            filled += values.Length / mapped.Count;
        }

        var rateHz = Timeline.RateHz;
        return mapped.Select(channel => new Channel(channel.DisplayName, channel.Kind, channel.Unit, rateHz, samples[channel.Index]));
    }

    private void Add(XdfChunk chunk)
    {
        if (chunk is XdfChunk.ClockOffset offset)
        {
            _clock.Add(offset.Time, offset.OffsetSeconds);
        }
        else if (Info.CarriesSignal && chunk is XdfChunk.Numbers numbers)
        {
            _values.Add(numbers.Values);
            Array.ForEach(numbers.Timestamps, timestamp => Timeline.Add(_clock.Correct(timestamp)));
        }
        else if (Info.Format == SampleFormat.Text || Info.Channels.Count == 1)
        {
            Markers.AddRange(chunk.Markers().Select(marker => (_clock.Correct(marker.Timestamp), marker.Text)).Where(marker => double.IsFinite(marker.Item1)));
        }
    }
}
