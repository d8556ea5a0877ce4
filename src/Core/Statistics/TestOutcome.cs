namespace AoBci.Core.Statistics;

/// <summary>A two-sided test. Differences are the first sample less the second.</summary>
/// <param name="Symbol">What <paramref name="Statistic"/> is called: t or U.</param>
/// <param name="Count">The observations used: pairs, or those of both groups together.</param>
/// <param name="Excluded">The observations left out because a value was missing.</param>
/// <param name="Difference">In the unit of the data; null for a correlation.</param>
internal sealed record TestOutcome(
    string Test, string Symbol, double Statistic, double? Df, double P, Observed Unit, int Count, int Excluded, Estimate? Difference, string EffectName, Estimate Effect);
