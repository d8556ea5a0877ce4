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

    /// <summary>Summarises <paramref name="count"/> neighbouring signals of a filtered <paramref name="window"/>, [sample, signal].</summary>
    public static BandSummary Of(RowMatrix window, int first, int count, FeatureKind kind, Scratch scratch)
    {
        var means = scratch.Take(kind == FeatureKind.Waveform ? Quarters : 0, count);
        means.Clear();
        for (var quarter = 0; quarter < means.Rows; quarter++)
        {
            var (start, end) = (quarter * window.Rows / Quarters, (quarter + 1) * window.Rows / Quarters);
            for (var sample = start; sample < end; sample++)
            {
                TensorPrimitives.MultiplyAdd(window[sample].Slice(first, count), 1.0 / (end - start), means[quarter], means[quarter]);
            }
        }

        return new(SecondMoments.Of(window, first, count, scratch), means);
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
