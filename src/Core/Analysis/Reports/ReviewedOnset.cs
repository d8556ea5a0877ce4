namespace AoBci.Core.Analysis.Reports;

/// <summary>The start of a trial's movement.</summary>
/// <param name="DetectedSeconds">Null where the EMG showed none.</param>
/// <param name="Seconds">The one that was used, after any overrule.</param>
/// <param name="Kept">Whether the potential around it is in the average.</param>
internal sealed record ReviewedOnset(int Trial, double? DetectedSeconds, double? Seconds, bool Kept, string? Fault);
