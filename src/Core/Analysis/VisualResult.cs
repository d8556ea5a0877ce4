using AoBci.Core.Statistics;

namespace AoBci.Core.Analysis;

/// <param name="Outcomes">In order of run and time.</param>
internal sealed record VisualResult(Tally Tally, IReadOnlyList<VisualOutcome> Outcomes, IReadOnlyList<string> Warnings)
{
    public double MeanDecisionSeconds => Outcomes.Average(outcome => outcome.DecisionSeconds);

    /// <summary>Over the decision time alone, with no allowance for cues and rests.</summary>
    public double ItrBitsPerMinute => Tally.ItrBitsPerMinute(MeanDecisionSeconds);
}
