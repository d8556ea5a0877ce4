using System.Numerics.Tensors;
using AoBci.Core.Decoding.Spatial;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>All that features need of one window in one band. Spatial filters may be applied before it is taken, or after.</summary>
/// <param name="Covariance">[signal, signal].</param>
/// <param name="Means">[quarter, signal] for a waveform; otherwise it has no rows.</param>
internal readonly record struct BandSummary(RowMatrix Covariance, RowMatrix Means)
{
    private const int Quarters = 4;

    public static int FeatureCount(FeatureKind kind, int signals) => kind switch
    {
        FeatureKind.LogPower => signals,
        FeatureKind.Tangent => TangentSpace.Dimension(signals),
        _ => Quarters * signals,
    };

    /// <summary>Filters <paramref name="signals"/>, [signal, sample], causally, and summarises the window with which they end.</summary>
    public static BandSummary Of(RowMatrix signals, int windowSamples, SosFilter filter, FeatureKind kind, Scratch scratch)
    {
        var window = scratch.Take(signals.Rows, windowSamples);
        for (var first = 0; first < signals.Rows; first += ChannelLanes.Width)
        {
            using var scope = scratch.Open();
            var width = Math.Min(ChannelLanes.Width, signals.Rows - first);
            var lanes = ChannelLanes.Take(signals.Columns, scratch);
            for (var lane = 0; lane < width; lane++)
            {
                lanes.Write(lane, signals[first + lane]);
            }

            lanes.Causal(filter);
            for (var lane = 0; lane < width; lane++)
            {
                lanes.ReadEnd(lane, window[first + lane]);
            }
        }

        var summary = new BandSummary(Products.Gram(window, scratch), scratch.Take(kind == FeatureKind.Waveform ? Quarters : 0, signals.Rows));
        summary.Covariance.Scale(1.0 / windowSamples);
        for (var quarter = 0; quarter < summary.Means.Rows; quarter++)
        {
            for (var signal = 0; signal < signals.Rows; signal++)
            {
                summary.Means[quarter, signal] = TensorPrimitives.Average<double>(window[signal][(quarter * windowSamples / Quarters)..((quarter + 1) * windowSamples / Quarters)]);
            }
        }

        return summary;
    }

    /// <param name="filters">[filter, signal].</param>
    public BandSummary Through(RowMatrix filters, Scratch scratch) => new(Products.Through(filters, Covariance, scratch), Products.Cross(Means, filters, scratch));

    public BandSummary Copy() => new(Covariance.Copy(), Means.Copy());

    public void WriteFeatures(FeatureKind kind, Span<double> features, Scratch scratch)
    {
        if (kind == FeatureKind.Tangent)
        {
            TangentSpace.Map(Covariance, features, scratch);
            return;
        }

        for (var feature = 0; feature < features.Length; feature++)
        {
            features[feature] = kind == FeatureKind.LogPower
                ? Math.Log(Math.Max(Covariance[feature, feature], double.Epsilon))
                : Means[feature / Means.Columns, feature % Means.Columns];
        }
    }
}
