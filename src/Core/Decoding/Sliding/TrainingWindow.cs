namespace AoBci.Core.Decoding.Sliding;

/// <summary>One window of a calibration trial.</summary>
/// <param name="Trial">The same for all windows of a trial, which therefore stay on one side of any split.</param>
/// <param name="Bands">Over all channels, one for each band of the filter bank.</param>
internal sealed record TrainingWindow(int Trial, int Target, BandSummary[] Bands);
