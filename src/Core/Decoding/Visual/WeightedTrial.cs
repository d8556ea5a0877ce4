namespace AoBci.Core.Decoding.Visual;

/// <param name="Weight">Inversely proportional to the trial's noise power; 1 for a typical trial.</param>
internal sealed record WeightedTrial(FilteredWindow Window, int Target, double Weight);
