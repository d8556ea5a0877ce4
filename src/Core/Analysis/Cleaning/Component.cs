namespace AoBci.Core.Analysis.Cleaning;

/// <param name="Microvolts">Its scalp map: its standard deviation at each channel, with the sign.</param>
/// <param name="EyeReason">Why it is taken for the eyes; null if it is not.</param>
internal sealed record Component(double[] Microvolts, double VarianceShare, string? EyeReason);
