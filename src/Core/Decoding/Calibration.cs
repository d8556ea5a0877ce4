namespace AoBci.Core.Decoding;

/// <summary>All that a decoder may learn from.</summary>
/// <param name="Continuous">Unbroken, unfiltered stretches, [channel][sample] each, of the recording that the trials came from.</param>
internal sealed record Calibration(IReadOnlyList<LabelledEpoch> Trials, IReadOnlyList<double[][]> Continuous);
