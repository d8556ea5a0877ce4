using AoBci.Core.Recordings;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Loading;

internal static class RecordedChannels
{
    /// <summary>Channels of one rate and length, split at the recording's gaps.</summary>
    /// <param name="factor">By which the rate is lowered.</param>
    public static Continuous ToContinuous(this Recording recording, IReadOnlyList<Channel> channels, int factor)
    {
        var (rateHz, length) = (channels[0].SampleRateHz, channels[0].Samples.Length);
        var (ranges, stretches) = (new List<Range>(), new List<Stretch>());
        var (first, missingSeconds) = (0, 0.0);
        foreach (var gap in recording.Gaps.Append(new Gap(double.MaxValue, 0)))
        {
            var end = (int)Math.Clamp(Math.Round((gap.OnsetSeconds - missingSeconds) * rateHz), first, length);
            if (end > first)
            {
                ranges.Add(first..end);
                stretches.Add(new((first / rateHz) + missingSeconds, rateHz / factor, stretches.LastOrDefault()?.End ?? 0, Decimator.LengthOf(end - first, factor)));
            }

            (first, missingSeconds) = (end, missingSeconds + gap.DurationSeconds);
        }

        return new([.. channels.Select(channel => channel.Label)], rateHz / factor, [.. stretches], Cores.Map(channels.Count, (channel, _) =>
        {
            var decimator = new Decimator(factor, stretches.Sum(stretch => stretch.Count));
            foreach (var range in ranges)
            {
                decimator.Add(channels[channel].Samples.Span[range]);
                decimator.Break();
            }

            return decimator.Output;
        }));
    }

    public static bool IsAlike(this Channel channel, Channel other) => channel.SampleRateHz == other.SampleRateHz && channel.Samples.Length == other.Samples.Length;
}
