using AoBci.Core.Decoding.Sliding;

namespace AoBci.Core.Analysis.Sliding;

/// <summary>Cross-validates a sliding decoder on recorded runs. The setup's classes name the markers, as <see cref="Cue.Find"/> reads them.</summary>
internal sealed record SlidingEvaluation(IReadOnlyList<EegRun> Runs, SlidingSetup Setup, Holdout Holdout)
{
    /// <summary>Judges the windows that lie between two times after each cue.</summary>
    /// <param name="progress">Told the fraction done.</param>
    /// <exception cref="InputException">The decoder, the setup or the validation does not suit the runs.</exception>
    public SlidingResult Classify(ISlidingDecoder decoder, double fromSeconds, double toSeconds, Action<double> progress)
    {
        var layouts = Setup.WindowLayouts(fromSeconds, toSeconds);
        List<CuedWindows> trials = [.. Cue.Find(Runs, Setup.Classes).Select(cue => new CuedWindows(cue, layouts))];
        return Validate(decoder, trials, trials, progress);
    }

    /// <summary>Judges each of <paramref name="tests"/> with a decoder that has learned only from <paramref name="lessons"/> that share no signal with it.</summary>
    public SlidingResult Validate(ISlidingDecoder decoder, List<CuedWindows> lessons, List<CuedWindows> tests, Action<double> progress)
    {
        var byRun = Holdout == Holdout.LeaveOneRunOut;
        if (byRun && Runs.Count < 2)
        {
            throw new InputException($"{Runs[0].Path}: One run cannot be split by run. Give more runs, or leave one trial out.");
        }

        var folds = tests.Where(test => test.Layouts.Count > 0).GroupBy(test => (test.Cue.Run, byRun ? 0 : test.Cue.MarkerSeconds)).ToList();
        if (folds.Count == 0)
        {
            throw new InputException($"{Runs[0].Path}: No window lies inside the recording. Choose times nearer the markers.");
        }

        var outcomes = new List<WindowOutcome>();
        foreach (var (index, fold) in folds.Index())
        {
            CuedWindows.Train(decoder, lessons.Where(lesson => byRun ? lesson.Cue.Run != fold.Key.Run : !fold.Any(lesson.SharesSignalWith)), Runs);
            outcomes.AddRange(fold.SelectMany(test => test.Judge(decoder)));
            progress((index + 1.0) / folds.Count);
        }

        return new SlidingResult(Setup.Classes.Count, outcomes, tests.Sum(test => test.Missing));
    }
}
