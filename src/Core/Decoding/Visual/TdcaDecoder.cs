using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// Task-discriminant component analysis (Liu et al. 2021). Each trial X is embedded with delayed copies of itself and followed in time by
/// X·P, its projection on its target's references. The filters maximise the scatter between the targets' means over that within targets.
/// </summary>
internal sealed class TdcaDecoder(VisualPlan plan) : TemplateDecoder(plan, Delays)
{
    /// <summary>In samples at the working rate, about 4 ms each whatever the amplifier's rate.</summary>
    private const int Delays = 4;
    private const int Components = 8;

    /// <summary>The share of its mean variance that is added to the within-target scatter, which delayed copies leave nearly singular.</summary>
    private const double Shrinkage = 1e-3;

    private readonly ReferenceBank _references = new(plan);

    protected override RowMatrix[][] LearnFilters(TrialMoments[][] moments, TrainingSet set, Calibration calibration)
    {
        var references = _references.For(set.Samples);
        return Cores.Map<RowMatrix[]>(moments.Length, (band, scratch) => [Discriminants(moments[band], set, band, references, scratch)]);
    }

    protected override void Score(RowMatrix signal, Ensemble[] ensembles, Span<double> scores, Scratch scratch) =>
        ensembles[0].Correlate(signal, _references.For(signal.Columns), scores, scratch);

    private static RowMatrix Discriminants(TrialMoments[] targets, TrainingSet set, int band, RowMatrix[] references, Scratch scratch)
    {
        var size = targets[0].Mean.Rows;
        RowMatrix between = new(size, size), within = new(size, size), grandMean = new(size, set.Samples), grandProjection = new(size, set.Samples);
        for (var target = 0; target < targets.Length; target++)
        {
            using var scope = scratch.Open();
            var (count, mean, power) = targets[target];
            var projection = Products.Cross(mean, references[target], scratch);
            var meanPower = Products.Gram(mean, scratch);
            meanPower.Add(Products.Gram(projection, scratch));
            between.Add(meanPower);
            within.Add(power, count);
            within.Add(meanPower, -count);
            foreach (var trial in set.TrialsOf(target))
            {
                using var trialScope = scratch.Open();
                within.Add(Products.Gram(Products.Cross(trial.Embed(band, scratch), references[target], scratch), scratch));
            }

            grandMean.Add(mean, 1.0 / targets.Length);
            grandProjection.Add(Products.Multiply(projection, references[target], scratch), 1.0 / targets.Length);
        }

        between.Add(Products.Gram(grandMean, scratch), -targets.Length);
        between.Add(Products.Gram(grandProjection, scratch), -targets.Length);

        // Trials that are all alike have no scatter within targets, and then that between them sets the scale.
        var ridge = Shrinkage * Math.Max(within.Trace(), Shrinkage * between.Trace()) / size;
        for (var row = 0; row < size; row++)
        {
            within[row, row] += ridge;
        }

        return Eigen.Of(between, within, scratch).Leading(Components);
    }
}
