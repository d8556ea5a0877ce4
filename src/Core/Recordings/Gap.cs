namespace AoBci.Core.Recordings;

/// <summary>A stretch of time for which the recording holds no samples.</summary>
internal sealed record Gap(double OnsetSeconds, double DurationSeconds);
