using AoBci.Core;
using AoBci.Core.Recordings;
using AoBci.Core.Signals;

namespace AoBci.Agent.Sources;

/// <summary>Recordings laid end to end as streams: one for each sample rate, the EEG first, then one of markers.</summary>
internal sealed class Playlist
{
    // Long enough to be seen as a gap, so that no filter runs across the join, and too short to raise an alarm.
    private const double SecondsBetweenRuns = 0.5;

    private readonly List<(Recording Run, double Shift, double Until)> _runs = [];
    private readonly List<double> _rates;
    private readonly double _fromSeconds;

    /// <param name="fromSeconds">With <paramref name="toSeconds"/>, the stretch of each recording that is played.</param>
    public Playlist(string name, IReadOnlyList<Recording> runs, double fromSeconds = 0, double toSeconds = double.PositiveInfinity)
    {
        _fromSeconds = fromSeconds;
        _rates = [.. runs[0].Channels.OrderByDescending(channel => channel.Kind == ChannelKind.Eeg).Select(channel => channel.SampleRateHz).Distinct()];
        foreach (var run in runs)
        {
            var length = run.Channels.Select(channel => channel.Samples.Length / channel.SampleRateHz).DefaultIfEmpty().Max() + run.Gaps.Sum(gap => gap.DurationSeconds);
            var until = Math.Min(toSeconds, length);
            if (fromSeconds < 0 || until <= fromSeconds)
            {
                throw new InputException($"{run.Path}: it has no samples from {fromSeconds} s to {Math.Min(toSeconds, Math.Max(length, fromSeconds)):0.#} s. Choose a stretch within its {length:0.#} s.");
            }

            if (!run.Channels.Select(Layout).SequenceEqual(runs[0].Channels.Select(Layout)))
            {
                throw new InputException($"{run.Path}: its channels or rates differ from those of {runs[0].Path}. Stream the two separately.");
            }

            var start = _runs.Count == 0 ? 0 : DurationSeconds + SecondsBetweenRuns;
            _runs.Add((run, start - fromSeconds, until));
            DurationSeconds = start + until - fromSeconds;
        }

        Streams =
        [
            .. _rates.Select((rate, index) => new StreamInfo(
                index == 0 ? name : $"{name} {rate:0.##} Hz", index == 0 ? "EEG" : "Other", rate, SampleFormat.Real32, [.. ChannelsAt(runs[0], rate).Select(Describe)])),
            new StreamInfo($"{name} markers", "Markers", 0, SampleFormat.Text, [new("Marker")]),
        ];
    }

    public IReadOnlyList<StreamInfo> Streams { get; }

    public double DurationSeconds { get; }

    public IEnumerable<(double Seconds, string Text)> Markers() =>
        from part in _runs
        from marker in part.Run.Events
        where marker.OnsetSeconds >= _fromSeconds && marker.OnsetSeconds < part.Until
        select (marker.OnsetSeconds + part.Shift, marker.Text);

    public IEnumerable<(double Seconds, double[] Values)> Samples(int stream)
    {
        var rate = _rates[stream];
        foreach (var (run, shift, until) in _runs)
        {
            var channels = ChannelsAt(run, rate).ToArray();
            var (gapsPassed, missingSeconds) = (0, 0.0);
            for (var (sample, count) = (0, channels.Min(channel => channel.Samples.Length)); sample < count; sample++)
            {
                while (gapsPassed < run.Gaps.Count && ((sample + 0.5) / rate) + missingSeconds >= run.Gaps[gapsPassed].OnsetSeconds)
                {
                    missingSeconds += run.Gaps[gapsPassed++].DurationSeconds;
                }

                var seconds = (sample / rate) + missingSeconds;
                if (seconds >= _fromSeconds && seconds < until)
                {
                    yield return (seconds + shift, Array.ConvertAll(channels, channel => (double)(float)channel.Samples.Span[sample]));
                }
            }
        }
    }

    private static (string, double) Layout(Channel channel) => (channel.Label, channel.SampleRateHz);

    private static IEnumerable<Channel> ChannelsAt(Recording run, double rateHz) => run.Channels.Where(channel => channel.SampleRateHz == rateHz);

    private static StreamChannel Describe(Channel channel) =>
        new(channel.Label, channel.Unit == Voltage.Microvolts ? "microvolts" : channel.Unit, channel.Kind.ToString().ToUpperInvariant());
}
