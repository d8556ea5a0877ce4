namespace AoBci.Core.Analysis;

/// <param name="Step">What is being done, in words for a clinician.</param>
internal sealed record AnalysisProgress(double Fraction, string Step);
