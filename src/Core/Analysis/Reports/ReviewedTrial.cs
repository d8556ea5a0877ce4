namespace AoBci.Core.Analysis.Reports;

/// <param name="FromSeconds">The start of its baseline. From there to <paramref name="ToSeconds"/> it was judged.</param>
/// <param name="Fault">What the analysis found wrong with it, whatever the reviewer decided.</param>
/// <param name="CanBeKept">False where its signal is not all there, so that no overrule can keep it.</param>
internal sealed record ReviewedTrial(
    int Number, string Condition, string Target, double OnsetSeconds, double FromSeconds, double ToSeconds, bool Kept, string? Fault, bool CanBeKept);
