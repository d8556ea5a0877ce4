using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Recordings;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis;

/// <summary>One recording as a visual decoder sees it: the chosen channels, and the cues that name a target.</summary>
internal sealed class VisualRun
{
    private const double RateTolerance = 0.005;
    private const double NegligibleDriftSamples = 0.1;

    private readonly Recording _recording;
    private readonly Channel[] _channels;

    private VisualRun(Recording recording, Channel[] channels, IReadOnlyList<VisualTarget> targets)
    {
        (_recording, _channels) = (recording, channels);
        var positions = targets.Index().ToDictionary(target => target.Item.Marker, target => target.Index);
        Cues = [.. recording.Events.Where(cue => positions.ContainsKey(cue.Text)).Select(cue => (cue.OnsetSeconds, positions[cue.Text]))];
        if (Cues.Count == 0)
        {
            var markers = string.Join(", ", recording.Events.Select(cue => cue.Text).Distinct().Take(12).DefaultIfEmpty("none"));
            throw new InputException($"No marker names a target. List its markers as targets; it has: {markers}.");
        }
    }

    public string Path => _recording.Path;

    public double SampleRateHz => _channels[0].SampleRateHz;

    public IReadOnlyList<string> Labels => [.. _channels.Select(channel => channel.Label)];

    public IReadOnlyList<(double OnsetSeconds, int Target)> Cues { get; }

    /// <param name="channelNames">Null for the first recording's EEG channels.</param>
    /// <exception cref="InputException">A recording is repeated, lacks a channel or any cue, or has another rate.</exception>
    public static List<VisualRun> Of(IReadOnlyList<Recording> recordings, IReadOnlyList<VisualTarget> targets, IReadOnlyList<string>? channelNames)
    {
        var runs = new List<VisualRun>();
        foreach (var recording in recordings)
        {
            try
            {
                if (runs.Any(run => System.IO.Path.GetFullPath(run.Path) == System.IO.Path.GetFullPath(recording.Path)))
                {
                    throw new InputException("It is given twice, and would be tested on what was learned from it. Give each run once.");
                }

                var channels = Choose(recording, channelNames, runs.FirstOrDefault()?.Labels);
                if (runs.Count > 0 && Math.Abs((channels[0].SampleRateHz / runs[0].SampleRateHz) - 1) > RateTolerance)
                {
                    throw new InputException($"Its rate is {channels[0].SampleRateHz:0.##} Hz, but that of {runs[0].Path} is {runs[0].SampleRateHz:0.##} Hz. Give runs of one rate.");
                }

                runs.Add(new VisualRun(recording, channels, targets));
            }
            catch (InputException fault)
            {
                throw new InputException($"{recording.Path}: {fault.Message}", fault);
            }
        }

        return runs;
    }

    /// <summary>The epoch at a cue, on the sample grid of <paramref name="setup"/>; null if its window leaves the recording or meets a gap.</summary>
    public Epoch? Cut(double onsetSeconds, VisualSetup setup)
    {
        if (_recording.Locate(_channels[0], onsetSeconds) is not var (first, onset, end))
        {
            return null;
        }

        var epoch = (setup with { SampleRateHz = SampleRateHz }).Layout.Cut(onset, first, end, Read);
        var step = SampleRateHz / setup.SampleRateHz;
        return epoch is null || Math.Abs(step - 1) * epoch.WindowSamples < NegligibleDriftSamples ? epoch : Regrid(epoch, step, setup.Layout.WindowSamples);
    }

    /// <summary>The unbroken stretches that hold cues, [channel][sample] each.</summary>
    public IEnumerable<double[][]> Stretches() => Cues
        .Select(cue => _recording.Locate(_channels[0], cue.OnsetSeconds))
        .OfType<(int First, int Nearest, int End)>()
        .DistinctBy(stretch => stretch.First)
        .Select(stretch => Read(stretch.First, stretch.End - stretch.First));

    private static Channel[] Choose(Recording recording, IReadOnlyList<string>? names, IReadOnlyList<string>? earlierLabels)
    {
        Channel[] channels = [.. recording.Channels.Where(channel => channel.Kind == ChannelKind.Eeg)];
        if (names is not null || earlierLabels?.SequenceEqual(channels.Select(channel => channel.Label)) == false)
        {
            List<string> labels = [.. recording.Channels.Select(channel => channel.Label)];
            channels = [.. (names ?? earlierLabels!).Select(name => recording.Channels[ChannelNames.IndexOf(name, labels)])];
        }

        if (channels.Length == 0)
        {
            throw new InputException("It has no EEG channels. Name the channels to use.");
        }

        return channels.FirstOrDefault(channel => channel.SampleRateHz != channels[0].SampleRateHz || channel.Samples.Length != channels[0].Samples.Length) is { } other
            ? throw new InputException($"{other.Label} and {channels[0].Label} differ in rate or length. Name channels of one rate.")
            : channels;
    }

    /// <summary>Linear interpolation about the window's start: 0.5% of rate turns a 12 Hz response by 54° in 2.5 s.</summary>
    private static Epoch Regrid(Epoch epoch, double step, int windowSamples)
    {
        double At(double[] channel, int sample)
        {
            var position = Math.Clamp(epoch.LeadInSamples + ((sample - epoch.LeadInSamples) * step), 0, channel.Length - 1);
            var (before, after) = (channel[(int)position], channel[(int)Math.Ceiling(position)]);
            return before + ((after - before) * (position - (int)position));
        }

        return epoch with { Microvolts = [.. epoch.Microvolts.Select(channel => Enumerable.Range(0, epoch.LeadInSamples + windowSamples).Select(sample => At(channel, sample)).ToArray())] };
    }

    private double[][] Read(long first, int count) => [.. _channels.Select(channel => channel.Samples.Slice((int)first, count).ToArray())];
}
