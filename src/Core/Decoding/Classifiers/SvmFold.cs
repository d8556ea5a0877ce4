namespace AoBci.Core.Decoding.Classifiers;

/// <summary>One split for validation, with features that were learned from its training part alone.</summary>
/// <param name="Features">[point][feature], held-out points included.</param>
/// <param name="Weights">What scales C for each point; 0 for those held out.</param>
internal sealed record SvmFold(double[][] Features, double[] Weights);
