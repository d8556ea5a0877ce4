using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>The spatial filters learned for one band.</summary>
/// <param name="Filters">W, [filter, channel].</param>
/// <param name="Typical">Σ, [channel, channel]: the calibration's mean covariance, zero for a channel that was not used.</param>
/// <param name="PowerCeiling">The summed power of the filtered signals above which a window is an artefact.</param>
internal sealed record Projection(Passband Passband, RowMatrix Filters, RowMatrix Typical, double PowerCeiling)
{
    public int FeatureCount => BandSummary.FeatureCount(Passband.Kind, Filters.Rows);

    public bool Uses(int channel) => Typical[channel, channel] > 0;

    /// <summary>
    /// Filters that replace the epoch's lost channels by their regression on the others under Σ, and the covariance that regression
    /// cannot explain. That is to be added back, since its absence would look like evidence.
    /// </summary>
    public (RowMatrix Filters, RowMatrix Unexplained) Without(in ScreenedEpoch epoch, Scratch scratch)
    {
        var known = scratch.Take(Typical.Rows, Typical.Rows);
        Typical.CopyTo(known);
        for (var channel = 0; channel < known.Rows; channel++)
        {
            // Whitening passes over a variable with no variance.
            known[channel, channel] *= epoch.Usable[0, channel];
        }

        var whitener = Whitening.Of(known, scratch);
        var loadings = Products.Cross(Products.Cross(Filters, Typical, scratch), whitener, scratch);
        var unexplained = Products.Through(Filters, Typical, scratch);
        unexplained.Add(Products.Gram(loadings, scratch), -1);
        return (Products.Multiply(loadings, whitener, scratch), unexplained);
    }
}
