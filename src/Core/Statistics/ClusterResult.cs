namespace AoBci.Core.Statistics;

/// <param name="Threshold">The |t| or F from which a point joins a cluster.</param>
/// <param name="Permutations">The arrangements tried, the observed one among them.</param>
/// <param name="Excluded">The curves left out because a value was missing.</param>
internal sealed record ClusterResult(IReadOnlyList<Cluster> Clusters, double Threshold, int Permutations, Observed Unit, int Count, int Excluded);
