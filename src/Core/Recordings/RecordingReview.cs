using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Recordings;

/// <summary>What holds for every format: events in order, a label on each channel, and warnings about doubtful content.</summary>
internal static class RecordingReview
{
    // Unfiltered EEG varies by 5 to some thousand µV. These bounds catch a unit that is wrong by a factor of 1000.
    private const double LeastPlausibleMicrovolts = 0.1;
    private const double MostPlausibleMicrovolts = 20_000;
    private const int ReviewedSamples = 10_000;

    public static Recording Complete(Recording recording) => recording with
    {
        Channels = [.. recording.Channels.Select((channel, index) => channel.Label.Length > 0 ? channel : channel with { Label = $"Channel {index + 1}" })],
        Events = [.. recording.Events.OrderBy(marker => marker.OnsetSeconds)],
        Warnings = [.. recording.Warnings, .. LabelWarnings(recording.Channels), .. AmplitudeWarnings(recording.Channels)],
    };

    private static IEnumerable<string> LabelWarnings(IReadOnlyList<Channel> channels)
    {
        foreach (var namesakes in channels.GroupBy(channel => ChannelNames.Bare(channel.Label), StringComparer.OrdinalIgnoreCase))
        {
            if (namesakes.Key.Length == 0)
            {
                yield return $"Channels with no label ({namesakes.Count()}) are named by their position.";
            }
            else if (namesakes.Count() > 1)
            {
                yield return $"{namesakes.Count()} channels are called {namesakes.First().Label}, so none of them can be chosen by name.";
            }
        }
    }

    private static IEnumerable<string> AmplitudeWarnings(IReadOnlyList<Channel> channels)
    {
        var spreads = channels
            .Where(channel => channel is { Kind: ChannelKind.Eeg, Unit: Voltage.Microvolts, Samples.Length: > 1 })
            .Select(channel => TensorPrimitives.StdDev(channel.Samples.Span[..Math.Min(ReviewedSamples, channel.Samples.Length)]))
            .Where(spread => spread > 0)
            .Order()
            .ToList();
        if (spreads.Count > 0 && spreads[spreads.Count / 2] is var typical and (< LeastPlausibleMicrovolts or > MostPlausibleMicrovolts))
        {
            yield return $"The EEG varies by about {typical:G2} µV, which is implausible. Check the unit that the file states.";
        }
    }
}
