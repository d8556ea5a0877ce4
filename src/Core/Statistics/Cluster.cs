namespace AoBci.Core.Statistics;

/// <summary>Neighbouring points that all pass the threshold in one direction. Its p is for the whole; its edges are not tested.</summary>
/// <param name="End">The point after its last.</param>
/// <param name="Mass">The sum of its statistics.</param>
/// <param name="Difference">The mean over its points. They were chosen for differing, so it overstates the effect, as does <paramref name="CohensD"/>.</param>
internal sealed record Cluster(int First, int End, double Mass, double P, Estimate Difference, double CohensD);
