using AoBci.Core.Decoding.Spatial;
using AoBci.Core.Signals;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>The windows of two classes, and the steps of learning that all decoders share.</summary>
/// <param name="PositiveTarget">The class for which a rule is to be positive.</param>
internal sealed record TrainingWindows(Passband[] Bands, IReadOnlyList<TrainingWindow> Windows, int PositiveTarget)
{
    // A window stronger than this many times the median counts as if it were no stronger, so that a blink cannot steer the filters.
    private const double MostInfluence = 3;

    // Five times the amplitude of the strongest window learned from.
    private const double CeilingOverStrongest = 25;

    /// <summary>The windows of any further classes: not learned from, but no artefacts either.</summary>
    public IReadOnlyList<TrainingWindow> Bystanders { get; init; } = [];

    public bool[] Positive => [.. Windows.Select(window => window.Target == PositiveTarget)];

    public int TrialCount => Windows.DistinctBy(window => window.Trial).Count();

    /// <summary>For each window, with a mean of 1 over those used and the same sum for both classes; 0 for those not used.</summary>
    public double[] BalancedWeights(Func<TrainingWindow, bool> used)
    {
        var counts = Windows.Where(used).CountBy(window => window.Target).ToDictionary();
        return [.. Windows.Select(window => used(window) ? counts.Values.Sum() / (2.0 * counts[window.Target]) : 0)];
    }

    /// <summary>[filter, channel].</summary>
    public RowMatrix SpatialFilters(int band, int count, Scratch scratch) =>
        CommonSpatialPatterns.Filters(MeanCovariance(band, positive: false), MeanCovariance(band, positive: true), count, scratch);

    /// <summary>[window][feature]: those of each band's filters in turn.</summary>
    public double[][] Features(IReadOnlyList<(int Band, RowMatrix Filters)> views, Scratch scratch)
    {
        int[] counts = [.. views.Select(view => BandSummary.FeatureCount(Bands[view.Band].Kind, view.Filters.Rows))];
        return [.. Windows.Select(window =>
        {
            var features = new double[counts.Sum()];
            for (int view = 0, next = 0; view < views.Count; next += counts[view++])
            {
                using var scope = scratch.Open();
                var (band, filters) = views[view];
                window.Bands[band].Through(filters, scratch).WriteFeatures(Bands[band].Kind, features.AsSpan(next, counts[view]), scratch);
            }

            return features;
        })];
    }

    public Projection Projection(int band, RowMatrix filters, Scratch scratch)
    {
        var typical = MeanCovariance(band, positive: false);
        typical.Add(MeanCovariance(band, positive: true));
        typical.Scale(0.5);
        var powerWeights = Products.Gram(Products.Transpose(filters, scratch), scratch);
        return new Projection(Bands[band], filters, typical, CeilingOverStrongest * Windows.Concat(Bystanders).Max(window => window.Bands[band].Covariance.Dot(powerWeights)));
    }

    private RowMatrix MeanCovariance(int band, bool positive)
    {
        List<RowMatrix> covariances = [.. Windows.Where(window => window.Target == PositiveTarget == positive).Select(window => window.Bands[band].Covariance)];
        var limit = MostInfluence * covariances.Select(covariance => covariance.Trace()).Median();
        var mean = new RowMatrix(covariances[0].Rows, covariances[0].Rows);
        covariances.ForEach(covariance => mean.Add(covariance, Math.Min(1, limit / covariance.Trace()) / covariances.Count));
        return mean;
    }
}
