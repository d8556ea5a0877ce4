using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Recordings;

namespace AoBci.Core.Analysis;

/// <summary>One recording as a visual decoder sees it: the chosen channels, and the cues that name a target.</summary>
internal sealed class VisualRun
{
    private const double NegligibleDriftSamples = 0.1;

    private readonly EegRun _run;

    private VisualRun(EegRun run, IReadOnlyList<VisualTarget> targets)
    {
        _run = run;
        var positions = targets.Index().ToDictionary(target => target.Item.Marker, target => target.Index);
        Cues = [.. run.Events.Where(cue => positions.ContainsKey(cue.Text)).Select(cue => (cue.OnsetSeconds, positions[cue.Text]))];
        if (Cues.Count == 0)
        {
            throw new InputException($"{run.Path}: No marker names a target. List its markers as targets; it has: {run.MarkerList}.");
        }
    }

    public string Path => _run.Path;

    public double SampleRateHz => _run.SampleRateHz;

    public IReadOnlyList<string> Labels => _run.Labels;

    public IReadOnlyList<(double OnsetSeconds, int Target)> Cues { get; }

    /// <param name="channelNames">Null for the first recording's EEG channels.</param>
    /// <exception cref="InputException">A recording is repeated, lacks a channel or any cue, or has another rate.</exception>
    public static List<VisualRun> Of(IReadOnlyList<Recording> recordings, IReadOnlyList<VisualTarget> targets, IReadOnlyList<string>? channelNames) =>
        [.. EegRun.Of(recordings, channelNames).Select(run => new VisualRun(run, targets))];

    /// <summary>The epoch at a cue, on the sample grid of <paramref name="setup"/>; null if its window leaves the recording or meets a gap.</summary>
    public Epoch? Cut(double onsetSeconds, VisualSetup setup)
    {
        var epoch = _run.Cut(onsetSeconds, (setup with { SampleRateHz = SampleRateHz }).Layout);
        var step = SampleRateHz / setup.SampleRateHz;
        return epoch is null || Math.Abs(step - 1) * epoch.WindowSamples < NegligibleDriftSamples ? epoch : Regrid(epoch, step, setup.Layout.WindowSamples);
    }

    /// <summary>The unbroken stretches that hold cues, [channel][sample] each.</summary>
    public IEnumerable<double[][]> Stretches() => Cues
        .Select(cue => _run.Locate(cue.OnsetSeconds))
        .OfType<(int First, int Nearest, int End)>()
        .DistinctBy(stretch => stretch.First)
        .Select(stretch => _run.Read(stretch.First, stretch.End - stretch.First));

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
}
