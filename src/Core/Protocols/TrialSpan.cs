namespace AoBci.Core.Protocols;

/// <summary>A stretch of time, counted from a trial's marker.</summary>
public sealed record TrialSpan(double FromSeconds, double ToSeconds);
