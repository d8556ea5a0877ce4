using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// mc-TRCA (Zhang et al. 2021, equations 4–7): the mean correlation r over one ensemble for each significant component.
/// Combined with CCA (equations 8–10), a last ensemble of CCA filters gives r′, and the score is sign(r)·r² + sign(r′)·r′².
/// </summary>
internal sealed class MultiComponentTrcaDecoder(VisualPlan plan, bool combinedWithCca) : TemplateDecoder(plan, delays: 0)
{
    protected override RowMatrix[][] LearnFilters(TrialMoments[][] moments, TrainingSet set, Calibration calibration)
    {
        var test = new OnsetPermutationTest(calibration, set, FrontEnd);
        var references = combinedWithCca ? new ReferenceBank(Plan).For(set.Samples) : [];
        return [.. moments.Select((targets, band) =>
        {
            var repeated = targets.Where(target => target.Count > 1).ToList();
            var components = Cores.Map(repeated.Count, (target, scratch) => Trca.Components(repeated[target], scratch));
            var thresholds = repeated.Select(target => target.Count).Distinct().ToDictionary(count => count, count => test.Threshold(band, count));

            // Targets differ in how many components pass, and an ensemble needs one from each: they keep the mean number.
            var significant = components.Select((target, index) => target.Values.Count(value => value > thresholds[repeated[index].Count])).Average();
            var kept = Math.Min(Math.Max(1, (int)Math.Round(significant)), components.Min(target => target.Values.Length));
            var ensembles = Enumerable.Range(0, kept).Select(rank => RowMatrix.Stack([.. components.Select(target => target.Vectors.SliceRows(rank, 1))]));
            return (combinedWithCca
                ? ensembles.Append(RowMatrix.Stack(Cores.Map(targets.Length, (target, scratch) => Cca.Filter(targets[target], references[target], scratch))))
                : ensembles).ToArray();
        })];
    }

    protected override void Score(RowMatrix signal, Ensemble[] ensembles, Span<double> scores, Scratch scratch)
    {
        var components = ensembles.Length - (combinedWithCca ? 1 : 0);
        var correlations = scratch.Take(scores.Length);
        scores.Clear();
        foreach (var ensemble in ensembles.AsSpan(0, components))
        {
            ensemble.Correlate(signal, null, correlations, scratch);
            TensorPrimitives.MultiplyAdd(correlations, 1.0 / components, scores, scores);
        }

        if (combinedWithCca)
        {
            ensembles[^1].Correlate(signal, null, correlations, scratch);
            for (var target = 0; target < scores.Length; target++)
            {
                scores[target] = (scores[target] * Math.Abs(scores[target])) + (correlations[target] * Math.Abs(correlations[target]));
            }
        }
    }
}
