using AoBci.Core.Decoding.Spatial;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>A duel made ready for one sample rate. The spatial filters come first, which leaves few signals for the band-passes.</summary>
internal sealed class DuelRunner
{
    private readonly Duel _duel;
    private readonly Projection[] _projections;
    private readonly int _windowSamples;
    private readonly FilterBank _bank;
    private readonly RowMatrix _weights;

    public DuelRunner(Duel duel, SlidingSetup setup)
    {
        (_duel, _projections, _windowSamples) = (duel, [.. duel.Projections], setup.WindowSamples);
        _bank = new FilterBank(_projections.SelectMany(projection => Enumerable.Repeat(projection.Passband.Design(setup), projection.Filters.Rows)));
        _weights = new RowMatrix(setup.Channels.Count, _bank.Width);
        Products.Transpose(RowMatrix.Stack([.. _projections.Select(projection => projection.Filters)]), new Scratch()).CopyTo(_weights);
    }

    /// <returns>The rule's value; NaN for an artefact.</returns>
    public double Margin(in ScreenedEpoch epoch, bool hasLosses, Scratch scratch)
    {
        using var scope = scratch.Open();
        var signals = _bank.Run(epoch.Signals, hasLosses ? WeightsWithout(epoch, scratch) : _weights, scratch);
        var window = signals.SliceRows(signals.Rows - _windowSamples, _windowSamples);
        var features = scratch.Take(_duel.Standardiser.Scales.Length);
        var (firstSignal, firstFeature) = (0, 0);
        foreach (var projection in _projections)
        {
            var summary = BandSummary.Of(window, firstSignal, projection.Filters.Rows, projection.Passband.Kind, scratch);
            if (hasLosses)
            {
                summary.Covariance.Add(projection.Without(epoch, scratch).Unexplained);
            }

            if (!(summary.Covariance.Trace() <= projection.PowerCeiling))
            {
                return double.NaN;
            }

            summary.WriteFeatures(projection.Passband.Kind, features.Slice(firstFeature, projection.FeatureCount), scratch);
            (firstSignal, firstFeature) = (firstSignal + projection.Filters.Rows, firstFeature + projection.FeatureCount);
        }

        _duel.Standardiser.Apply(features);
        return _duel.Rule.Evaluate(features);
    }

    private RowMatrix WeightsWithout(in ScreenedEpoch epoch, Scratch scratch)
    {
        var weights = scratch.Take(_weights.Rows, _weights.Columns);
        weights.Clear();
        var first = 0;
        foreach (var projection in _projections)
        {
            Products.Transpose(projection.Without(epoch, scratch).Filters, scratch).CopyTo(weights.SliceColumns(first, projection.Filters.Rows));
            first += projection.Filters.Rows;
        }

        return weights;
    }
}
