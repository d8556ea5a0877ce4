using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis.Sliding;

/// <param name="Outcomes">In order of run and trial.</param>
/// <param name="MissingWindows">Those that the recordings do not hold.</param>
internal sealed record SlidingResult(int ClassCount, IReadOnlyList<WindowOutcome> Outcomes, int MissingWindows)
{
    public Tally Windows => Count(Outcomes.Where(outcome => outcome.Truth is not null).Select(outcome => (outcome.Truth!.Value, outcome.Verdict.Target)));

    /// <summary>Each trial by the class that most of its windows chose. Unlike windows, trials are independent enough for a test against chance.</summary>
    public Tally Trials => Count(Outcomes.GroupBy(outcome => outcome.Trial).Select(trial => (trial.Key.Target, Majority(trial))));

    public IEnumerable<string> Warnings
    {
        get
        {
            if (MissingWindows > 0)
            {
                yield return $"Windows that leave the recording or meet a gap ({MissingWindows}) were passed over.";
            }

            foreach (var (reason, count) in Outcomes.Where(outcome => outcome.Verdict.Target is null).CountBy(outcome => outcome.Verdict.Reason ?? ""))
            {
                yield return $"No decision in {count} of {Outcomes.Count} windows. {reason}";
            }
        }
    }

    /// <summary>The share of the windows of <paramref name="truths"/> in which <paramref name="target"/> was chosen; null if there are none.</summary>
    public double? Rate(int target, Func<int, bool> truths) =>
        Outcomes.Where(outcome => outcome.Truth is { } truth && truths(truth)).Average(outcome => (double?)(outcome.Verdict.Target == target ? 1 : 0));

    private static int? Majority(IEnumerable<WindowOutcome> windows) =>
        windows.Select(window => window.Verdict.Target).OfType<int>().CountBy(target => target).OrderByDescending(votes => votes.Value).ToList() switch
        {
            [] => null,
            [var first, var second, ..] when first.Value == second.Value => null,
            [var first, ..] => first.Key,
        };

    private Tally Count(IEnumerable<(int Cued, int? Decided)> decisions)
    {
        var tally = new Tally(ClassCount);
        foreach (var (cued, decided) in decisions)
        {
            tally.Add(cued, decided);
        }

        return tally;
    }
}
