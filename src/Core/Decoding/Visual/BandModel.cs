using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>What a template decoder has learned in one sub-band.</summary>
/// <param name="Covariance">Of the channels, for standing in for lost ones.</param>
internal sealed record BandModel(RowMatrix Covariance, Ensemble[] Ensembles);
