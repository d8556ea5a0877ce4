using AoBci.Core.Decoding.Classifiers;
using AoBci.Core.Decoding.Spatial;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>The <c>auto</c> decoders: each band's covariance in the Riemannian tangent space, and logistic regression. Nothing is searched for.</summary>
internal static class TangentRegression
{
    // Features grow with the square of the signals. A montage of up to this size loses nothing; a larger one keeps what differs most.
    private const int MostSignals = 12;

    public static Duel Learn(TrainingWindows training)
    {
        var views = Cores.Map(training.Bands.Length, (band, scratch) =>
        {
            var filters = training.SpatialFilters(band, MostSignals, scratch);
            return (Band: band, Filters: training.Bands[band].Kind == FeatureKind.Tangent
                ? TangentSpace.Centre(filters, [.. training.Windows.Select(window => window.Bands[band].Covariance)], scratch)
                : filters);
        });
        var scratch = new Scratch();
        var features = training.Features(views, scratch);

        // Overlapping windows are not independent, so it is each trial that counts once against the prior, whatever the step.
        var trialsPerWindow = (double)training.TrialCount / features.Length;
        double[] costs = [.. training.BalancedWeights(_ => true).Select(weight => weight * trialsPerWindow)];
        return new Duel(
            [.. views.Select(view => training.Projection(view.Band, view.Filters, scratch))],
            Standardiser.Identity(features[0].Length),
            LogisticRegression.Train(features, training.Positive, costs));
    }
}
