using AoBci.Core.Decoding.Classifiers;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>What was learned to tell two classes apart. The rule is positive for the later of them.</summary>
internal sealed record Duel(IReadOnlyList<Projection> Projections, Standardiser Standardiser, KernelMachine Rule);
