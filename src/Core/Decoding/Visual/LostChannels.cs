using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>Stands in for channels that a decoder learned with and a window lacks.</summary>
internal static class LostChannels
{
    /// <summary>
    /// Replaces each lost channel of <paramref name="signal"/>, [channel, sample], by its regression on the others under the learned
    /// <paramref name="covariance"/>. Left silent, it would let through all the noise that the spatial filters used it to cancel.
    /// </summary>
    public static void Fill(RowMatrix signal, in FilteredWindow window, RowMatrix covariance, Scratch scratch)
    {
        using var scope = scratch.Open();
        RowMatrix? estimate = null;
        for (var channel = 0; channel < signal.Rows; channel++)
        {
            if (!window.IsUsable(channel) && covariance[channel, channel] > 0)
            {
                estimate ??= Estimate(signal, window, covariance, scratch);
                estimate.Value[channel].CopyTo(signal[channel]);
            }
        }
    }

    private static RowMatrix Estimate(RowMatrix signal, in FilteredWindow window, RowMatrix covariance, Scratch scratch)
    {
        var known = scratch.Take(signal.Rows, signal.Rows);
        covariance.CopyTo(known);
        for (var channel = 0; channel < signal.Rows; channel++)
        {
            // Whitening passes over a variable with no variance.
            known[channel, channel] *= window.Usable[0, channel];
        }

        var whitener = Whitening.Of(known, scratch);
        return Products.Multiply(Products.Multiply(Products.Cross(covariance, whitener, scratch), whitener, scratch), signal, scratch);
    }
}
