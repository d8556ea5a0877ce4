using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Sliding;

namespace AoBci.Core.Analysis.Sliding;

/// <summary>The windows of a span after a cue, as far as the recording holds them without a break.</summary>
internal sealed class CuedWindows
{
    public CuedWindows(Cue cue, IReadOnlyList<EpochLayout> wanted)
    {
        Cue = cue;
        Layouts = [.. wanted.Where(layout => cue.Run.Holds(cue.OnsetSeconds, layout))];
        Missing = wanted.Count - Layouts.Count;
        (FromSeconds, ToSeconds) = (cue.OnsetSeconds + (wanted[0].OffsetSamples / cue.Run.SampleRateHz), EndSeconds(wanted[^1]));
    }

    public Cue Cue { get; }

    public IReadOnlyList<EpochLayout> Layouts { get; }

    public int Missing { get; }

    private double FromSeconds { get; }

    private double ToSeconds { get; }

    /// <summary>Trains on whole trials, naming their files in any fault.</summary>
    public static void Train(ISlidingDecoder decoder, IEnumerable<CuedWindows> trials, IEnumerable<EegRun> runs)
    {
        try
        {
            decoder.Train(new Calibration([.. trials.Where(trial => trial.Layouts.Count > 0).Select(trial => trial.Whole())], []));
        }
        catch (InputException fault)
        {
            throw new InputException($"{string.Join(", ", runs.Select(run => run.Path))}: With the test's share left out, {fault.Message}", fault);
        }
    }

    /// <summary>Whether one of the two may not be learned from while the other is tested.</summary>
    public bool SharesSignalWith(CuedWindows other)
    {
        var sampleSeconds = 1 / Cue.Run.SampleRateHz;
        return Cue.Run == other.Cue.Run
            && (Cue.MarkerSeconds == other.Cue.MarkerSeconds || Math.Min(ToSeconds, other.ToSeconds) - Math.Max(FromSeconds, other.FromSeconds) > sampleSeconds);
    }

    /// <summary>Resets the decoder, then gives it one window after another, as the live loop does.</summary>
    public List<WindowOutcome> Judge(ISlidingDecoder decoder)
    {
        decoder.Reset();
        return [.. Layouts.Select(layout => new WindowOutcome(Cue, EndSeconds(layout), Cue.Target, decoder.Decide(Cue.Run.Cut(Cue.OnsetSeconds, layout)!)))];
    }

    private double EndSeconds(EpochLayout layout) => Cue.OnsetSeconds + (layout.End(0) / Cue.Run.SampleRateHz);

    private LabelledEpoch Whole() => new(Cue.Run.Cut(Cue.OnsetSeconds, SlidingSetup.Spanning(Layouts))!, Cue.Target);
}
