namespace AoBci.Core.Signals;

/// <summary>Filtered, thinned EEG for a screen.</summary>
/// <param name="End">The number of the point after the last: ask from here next time.</param>
/// <param name="Microvolts">[channel][point].</param>
public sealed record Traces(long End, double RateHz, double[][] Microvolts);
