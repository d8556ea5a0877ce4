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

    /// <summary>The spatial filters come first, which leaves few signals for the band-pass.</summary>
    public BandSummary Summarise(in ScreenedEpoch epoch, int windowSamples, SosFilter bandPass, Scratch scratch) =>
        BandSummary.Of(Products.Multiply(Filters, epoch.Signals, scratch), windowSamples, bandPass, Passband.Kind, scratch);

    /// <summary>
    /// The summary to be expected given only the usable channels: the lost ones are replaced by their regression on those under Σ,
    /// and the power that regression cannot explain is added back, since its absence would look like evidence.
    /// </summary>
    public BandSummary SummariseWithLosses(in ScreenedEpoch epoch, int windowSamples, SosFilter bandPass, Scratch scratch)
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
        var signals = Products.Multiply(Products.Multiply(loadings, whitener, scratch), epoch.Signals, scratch);
        var summary = BandSummary.Of(signals, windowSamples, bandPass, Passband.Kind, scratch);
        summary.Covariance.Add(Products.Through(Filters, Typical, scratch));
        summary.Covariance.Add(Products.Gram(loadings, scratch), -1);
        return summary;
    }
}
