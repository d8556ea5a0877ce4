namespace AoBci.Core.Statistics;

/// <summary>Two levels of a factor compared. <paramref name="P"/> and the interval of the difference are corrected by Bonferroni for all pairs.</summary>
/// <param name="Difference">The first less the second.</param>
/// <param name="CohensDz">With its uncorrected interval; null where every person differs by the same amount.</param>
internal sealed record PairComparison(string First, string Second, Estimate Difference, double T, int Df, double P, double UncorrectedP, Estimate? CohensDz);
