using AoBci.Core.Recordings;
using AoBci.Core.Signals;
using AoBci.Core.Signals.Emg;

namespace AoBci.Core.Analysis.Emg;

/// <summary>The moments of a recording at which a muscle starts to contract.</summary>
internal static class EmgOnsets
{
    /// <summary>Onsets in seconds, on the same clock as the recording's events.</summary>
    /// <param name="channel">The channel's name; null for the recording's only EMG channel.</param>
    /// <param name="cue">A marker before which the muscle rests. Only the first onset after each is kept.</param>
    /// <param name="mainsHz">The mains frequency to notch out; null for no notch.</param>
    /// <exception cref="InputException">The channel or the marker is not there, or the signal is too short or too slow.</exception>
    public static IReadOnlyList<double> Detect(Recording recording, string? channel, EmgMethod method, string? cue = null, double? mainsHz = null) =>
        InputFile.Named(recording.Path, () =>
        {
            var source = Choose(recording, channel);
            var rateHz = source.SampleRateHz;
            if (rateHz < EmgSignal.LeastRateHz || source.Samples.Length < RestLevel.ReferenceSeconds * rateHz)
            {
                throw new InputException($"{source.Label} has {source.Samples.Length} samples at {rateHz:0.##} Hz. EMG onsets need at least 2 s at {EmgSignal.LeastRateHz} Hz or more.");
            }

            var cues = Cues(recording, source, cue);
            var onsets = EmgSignal.Onsets(source.Samples.Span, rateHz, method, cues, mainsHz);
            if (cue is not null)
            {
                onsets = onsets.Where(onset => onset >= cues[0]).DistinctBy(onset => cues.FindLastIndex(sample => sample <= onset));
            }

            return onsets.Select(onset => TimeOf(onset / rateHz, recording.Gaps)).ToList();
        });

    private static Channel Choose(Recording recording, string? name)
    {
        List<string> labels = [.. recording.Channels.Select(channel => channel.Label)];
        return name is not null ? recording.Channels[ChannelNames.IndexOf(name, labels)]
            : recording.Channels.Where(channel => channel.Kind == ChannelKind.Emg).ToList() is [var only] ? only
            : throw new InputException($"It is not plain which channel is the EMG. Name one of: {string.Join(", ", labels)}.");
    }

    private static List<int> Cues(Recording recording, Channel source, string? cue)
    {
        List<int> cues = [.. recording.Events.Where(marker => marker.Text == cue).Select(marker => recording.Locate(source, marker.OnsetSeconds)?.Nearest).OfType<int>()];
        return cue is null || cues.Count > 0 ? cues : throw new InputException($"There is no marker {cue}. See the markers with aobci inspect.");
    }

    private static double TimeOf(double storedSeconds, IReadOnlyList<Gap> gaps) =>
        gaps.Aggregate(storedSeconds, (seconds, gap) => seconds >= gap.OnsetSeconds ? seconds + gap.DurationSeconds : seconds);
}
