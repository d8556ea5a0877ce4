using AoBci.Core.Decoding;
using AoBci.Core.Recordings;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis;

/// <summary>One recording, and the channels of it that a decoder sees.</summary>
internal sealed class EegRun
{
    private const double RateTolerance = 0.005;
    private const int ListedMarkers = 12;

    private readonly Recording _recording;
    private readonly Channel[] _channels;

    private EegRun(Recording recording, Channel[] channels) => (_recording, _channels) = (recording, channels);

    public string Path => _recording.Path;

    public double SampleRateHz => _channels[0].SampleRateHz;

    public IReadOnlyList<string> Labels => [.. _channels.Select(channel => channel.Label)];

    public IReadOnlyList<RecordingEvent> Events => _recording.Events;

    /// <summary>The first few kinds of marker, for a message.</summary>
    public string MarkerList => string.Join(", ", Events.Select(cue => cue.Text).Distinct().Take(ListedMarkers).DefaultIfEmpty("none"));

    /// <param name="channelNames">Null for the first recording's EEG channels.</param>
    /// <exception cref="InputException">A recording is repeated, lacks a channel, or has another rate.</exception>
    public static List<EegRun> Of(IReadOnlyList<Recording> recordings, IReadOnlyList<string>? channelNames)
    {
        var runs = new List<EegRun>();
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

                runs.Add(new EegRun(recording, channels));
            }
            catch (InputException fault)
            {
                throw new InputException($"{recording.Path}: {fault.Message}", fault);
            }
        }

        return runs;
    }

    /// <inheritdoc cref="Recording.Locate"/>
    public (int First, int Nearest, int End)? Locate(double seconds) => _recording.Locate(_channels[0], seconds);

    /// <summary>Null if the window leaves the recording or meets a gap.</summary>
    public Epoch? Cut(double onsetSeconds, EpochLayout layout) => Locate(onsetSeconds) is var (first, onset, end) ? layout.Cut(onset, first, end, Read) : null;

    /// <summary>Whether <see cref="Cut"/> gives an epoch, found without copying any samples.</summary>
    public bool Holds(double onsetSeconds, EpochLayout layout) => Locate(onsetSeconds) is var (first, onset, end) && layout.Cut(onset, first, end, (_, _) => []) is not null;

    /// <summary>A copy, [channel][sample].</summary>
    public double[][] Read(long first, int count) => [.. _channels.Select(channel => channel.Samples.Slice((int)first, count).ToArray())];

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
}
