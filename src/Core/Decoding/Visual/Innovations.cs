using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// Whitens background EEG in space and time at once. A vector autoregression predicts each sample from the last few on all channels,
/// e(t) = x(t) − Σ Aᵢ·x(t − i), and what is left is decorrelated. 1/f noise, alpha and mains all flatten, so every frequency
/// and every direction then counts by its signal-to-noise ratio.
/// </summary>
internal static class Innovations
{
    /// <summary>The most that the embedding may hold, for the cost of its covariance.</summary>
    private const int MostRows = 320;
    private const int SamplesPerWeight = 6;
    private const int FewestDelays = 2;
    private const double SeparableBelowSamplesPerWeight = 3;
    private const double Ridge = 1e-3;

    /// <summary>How far a window's own covariance replaces the learned one; muscle noise and contact change from trial to trial.</summary>
    private const double OwnShare = 0.5;

    /// <summary>The order that <paramref name="samples"/> can support.</summary>
    public static int Delays(int most, int channels, long samples) =>
        (int)Math.Min(most, Math.Max(FewestDelays, Math.Min((MostRows / channels) - 1, samples / (SamplesPerWeight * channels))));

    /// <summary>The filters, [innovation, delay × channel], for the covariance of an embedded signal. Rows with no variance are left unused.</summary>
    public static RowMatrix Filters(RowMatrix covariance, int channels, long samples, Scratch scratch)
    {
        var ridged = ShrinkTowardsSeparable(covariance, channels, Math.Min(1, Math.Pow(SeparableBelowSamplesPerWeight * covariance.Rows / samples, 2)), scratch);
        for (var row = 0; row < ridged.Rows; row++)
        {
            ridged[row, row] *= 1 + Ridge;
        }

        // The undelayed channels' rows of the inverse covariance are their prediction errors, up to a mixing.
        var whitener = Whitening.Of(ridged, scratch);
        var errors = Products.Multiply(Products.Transpose(whitener.SliceColumns(0, channels), scratch), whitener, scratch);
        return Products.Multiply(Whitening.Of(errors.SliceColumns(0, channels), scratch), errors, scratch);
    }

    /// <summary>P, [innovation, innovation]: the inverse of the noise covariance to assume for one window, whose own covariance is G.</summary>
    /// <param name="expectedPower">trace(P·G): what a frequency with no response holds.</param>
    public static RowMatrix Precision(RowMatrix innovations, Scratch scratch, out double expectedPower)
    {
        var own = Products.Gram(innovations, scratch);
        own.Scale(1.0 / innovations.Columns);
        var assumed = scratch.Take(own.Rows, own.Rows);
        own.CopyTo(assumed);
        assumed.Scale(OwnShare);
        var level = own.Trace() / own.Rows;
        for (var row = 0; row < own.Rows; row++)
        {
            assumed[row, row] += (1 - OwnShare) * level;
        }

        var precision = Products.Gram(Products.Transpose(Whitening.Of(assumed, scratch), scratch), scratch);
        expectedPower = precision.Dot(own);
        return precision;
    }

    /// <summary>
    /// Mixes in the covariance that there would be if all channels had the same spectrum. That has few parameters, and cannot learn to
    /// cancel the response itself, as a free fit to few samples of many channels does.
    /// </summary>
    private static RowMatrix ShrinkTowardsSeparable(RowMatrix covariance, int channels, double share, Scratch scratch)
    {
        var shrunk = scratch.Take(covariance.Rows, covariance.Rows);
        covariance.CopyTo(shrunk);
        shrunk.Scale(1 - share);
        var spatial = covariance.SliceRows(0, channels).SliceColumns(0, channels);
        for (var row = 0; row < shrunk.Rows; row += channels)
        {
            for (var column = 0; column < shrunk.Rows; column += channels)
            {
                double correlation = 0, live = 0;
                for (var channel = 0; channel < channels; channel++)
                {
                    if (spatial[channel, channel] > 0)
                    {
                        correlation += covariance[row + channel, column + channel] / spatial[channel, channel];
                        live++;
                    }
                }

                shrunk.SliceRows(row, channels).SliceColumns(column, channels).Add(spatial, share * correlation / Math.Max(1, live));
            }
        }

        return shrunk;
    }
}
