namespace AoBci.Core.Analysis.Reports;

/// <param name="Fault">What the analysis found wrong with it, whatever the reviewer decided.</param>
internal sealed record ReviewedChannel(string Label, double SpreadMicrovolts, bool Kept, string? Fault);
