using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis;

/// <summary>Cross-validates a visual decoder on recorded runs, cutting and judging each window as the live loop does.</summary>
internal sealed record VisualEvaluation(IReadOnlyList<VisualRun> Runs, string Decoder, VisualSetup Setup, VisualValidation Validation)
{
    private const int MostFolds = 10;

    /// <summary>Whether the decoder is asked every 0.1 s, and ends a trial once it is sure.</summary>
    public bool DynamicStopping { get; init; }

    public static VisualValidation DefaultValidation(int runCount, string decoder) =>
        runCount > 1 ? VisualValidation.LeaveOneRunOut
        : VisualDecoders.NeedsTraining(decoder) ? VisualValidation.TrialFolds
        : VisualValidation.Untrained;

    /// <param name="progress">Told the fraction done.</param>
    /// <exception cref="InputException">The decoder, the setup or the validation does not suit the runs.</exception>
    public VisualResult Run(Action<double> progress)
    {
        var decoder = VisualDecoders.Create(Decoder, Setup);
        var adaptive = decoder as IAdaptiveVisualDecoder;
        if (adaptive is null && (DynamicStopping || Validation == VisualValidation.Sequential))
        {
            throw new InputException($"The decoder {Decoder} can neither stop early nor learn as it goes. Choose auto.");
        }

        List<Trial> trials = [.. Runs.SelectMany((run, index) => run.Cues.Select(cue => new Trial(index, cue.OnsetSeconds, cue.Target, run.Cut(cue.OnsetSeconds, Setup))))];
        if (trials.All(trial => trial.Epoch is null))
        {
            throw new InputException($"{Runs[0].Path}: No window of {Setup.WindowSeconds} s from {Setup.LatencySeconds} s fits inside the recording. Choose a shorter window or latency.");
        }

        var folds = Folds(trials);
        var outcomes = new List<VisualOutcome>();
        var (warnings, total) = (new List<string?>(), folds.Sum(fold => fold.Test.Count));
        foreach (var (training, test) in folds)
        {
            Train(decoder, training);
            foreach (var trial in test)
            {
                var (verdict, epoch, seconds) = Judge(decoder, trial);
                outcomes.Add(new(trial.Run, trial.OnsetSeconds, trial.Target, verdict, Math.Max(0, Setup.LatencySeconds) + seconds));
                if (Validation == VisualValidation.Sequential && epoch is not null)
                {
                    adaptive!.Learn(new LabelledEpoch(epoch, trial.Target));
                }

                progress((double)outcomes.Count / total);
            }

            warnings.Add(adaptive?.Warning);
        }

        var tally = new Tally(Setup.Targets.Count);
        outcomes.ForEach(outcome => tally.Add(outcome.Cued, outcome.Verdict.Target));
        return new(tally, [.. outcomes.OrderBy(outcome => outcome.Run).ThenBy(outcome => outcome.OnsetSeconds)], [.. warnings.OfType<string>().Distinct(), .. Warnings(outcomes)]);
    }

    private List<(List<Trial> Training, List<Trial> Test)> Folds(List<Trial> trials)
    {
        List<(List<Trial>, List<Trial>)> Split(int count, Func<Trial, int, bool> isTested) =>
            [.. Enumerable.Range(0, count).Select(fold => (trials.FindAll(trial => !isTested(trial, fold)), trials.FindAll(trial => isTested(trial, fold))))];

        switch (Validation)
        {
            case VisualValidation.Untrained or VisualValidation.Sequential:
                return VisualDecoders.NeedsTraining(Decoder)
                    ? throw new InputException($"The decoder {Decoder} needs training. Choose another validation or decoder.")
                    : Split(1, (_, _) => true);
            case VisualValidation.TrialFolds:
                var turns = trials.GroupBy(trial => trial.Target).SelectMany(target => target.Index()).ToDictionary(turn => turn.Item, turn => turn.Index % MostFolds);
                return Split(turns.Values.Max() + 1, (trial, fold) => turns[trial] == fold);
            default:
                return Runs.Count > 1
                    ? Split(Runs.Count, (trial, fold) => (trial.Run == fold) == (Validation == VisualValidation.LeaveOneRunOut))
                    : throw new InputException($"{Runs[0].Path}: One run cannot be split by run. Give more runs, or split by trial.");
        }
    }

    private void Train(IVisualDecoder decoder, List<Trial> training)
    {
        // Where folds share a run, its continuous signal holds the trials to be judged.
        var runs = training.Select(trial => Runs[trial.Run]).Distinct().ToList();
        try
        {
            decoder.Train(new Calibration(
                [.. training.Where(trial => trial.Epoch is not null).Select(trial => new LabelledEpoch(trial.Epoch!, trial.Target))],
                Validation == VisualValidation.TrialFolds ? [] : [.. runs.SelectMany(run => run.Stretches())]));
        }
        catch (InputException fault)
        {
            throw new InputException($"{string.Join(", ", runs.DefaultIfEmpty(Runs[0]).Select(run => run.Path))}: {fault.Message}", fault);
        }
    }

    /// <returns>The verdict, and the epoch and window length that it was reached on.</returns>
    private (Verdict Verdict, Epoch? Epoch, double Seconds) Judge(IVisualDecoder decoder, Trial trial)
    {
        foreach (var look in DynamicStopping ? Setup.Looks() : [])
        {
            if (Runs[trial.Run].Cut(trial.OnsetSeconds, look) is { } part
                && ((IAdaptiveVisualDecoder)decoder).DecideEarly(part) is { } early)
            {
                return (early, part, look.WindowSeconds);
            }
        }

        return (trial.Epoch is null ? Verdict.None("The window runs past the end of the recording or into a gap.") : decoder.Decide(trial.Epoch), trial.Epoch, Setup.WindowSeconds);
    }

    private IEnumerable<string> Warnings(List<VisualOutcome> outcomes)
    {
        if (Validation == VisualValidation.TrialFolds)
        {
            yield return "The folds are split by trial, not by run, which can flatter a decoder: it learns from the same stretch of time that it is tested on.";
        }

        foreach (var reason in outcomes.Where(outcome => outcome.Verdict.Target is null).CountBy(outcome => outcome.Verdict.Reason ?? ""))
        {
            yield return $"No decision, counted as wrong, in {reason.Value} of {outcomes.Count} trials. {reason.Key}";
        }
    }

    private sealed class Trial(int run, double onsetSeconds, int target, Epoch? epoch)
    {
        public int Run => run;

        public double OnsetSeconds => onsetSeconds;

        public int Target => target;

        public Epoch? Epoch => epoch;
    }
}
