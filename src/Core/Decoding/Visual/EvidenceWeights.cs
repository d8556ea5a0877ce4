using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// Stacking (Wolpert 1992): P(target) = softmax(Σ wᵢ·evidenceᵢ), with the weights w ≥ 0 that best predict the cues from held-out
/// evidence under a Gaussian prior. Fitting by log loss also calibrates the probability.
/// </summary>
internal static class EvidenceWeights
{
    private const double PriorPrecision = 10;
    private const int MostSteps = 30;
    private const int MostHalvings = 20;
    private const double NegligibleGain = 1e-6;

    /// <summary>Writes each target's log-probability, given evidence [kind, target].</summary>
    public static void LogProbabilities(RowMatrix evidence, ReadOnlySpan<double> weights, Span<double> scores)
    {
        scores.Clear();
        for (var kind = 0; kind < weights.Length; kind++)
        {
            TensorPrimitives.MultiplyAdd(evidence[kind], weights[kind], scores, scores);
        }

        double best = TensorPrimitives.Max<double>(scores), total = 0;
        foreach (var score in scores)
        {
            total += Math.Exp(score - best);
        }

        TensorPrimitives.Subtract(scores, best + Math.Log(total), scores);
    }

    /// <summary>Newton's method on the weights that are not held at zero. The loss is convex.</summary>
    public static double[] Fit(IReadOnlyList<(RowMatrix Evidence, int Target)> trials, double[] prior, Scratch scratch)
    {
        var weights = prior;
        var loss = Loss(trials, weights, prior, scratch);
        for (var step = 0; step < MostSteps; step++)
        {
            var direction = NewtonStep(trials, weights, prior, scratch);
            var (next, nextLoss) = (weights, loss);
            for (var halving = 0; halving < MostHalvings && !(nextLoss < loss); halving++)
            {
                next = [.. weights.Zip(direction, (weight, change) => Math.Max(0, weight - Math.ScaleB(change, -halving)))];
                nextLoss = Loss(trials, next, prior, scratch);
            }

            if (!(nextLoss < loss - NegligibleGain))
            {
                break;
            }

            (weights, loss) = (next, nextLoss);
        }

        return weights;
    }

    private static double Loss(IReadOnlyList<(RowMatrix Evidence, int Target)> trials, double[] weights, double[] prior, Scratch scratch)
    {
        var loss = PriorPrecision * Math.Pow(TensorPrimitives.Distance<double>(weights, prior), 2) / 2;
        foreach (var (evidence, target) in trials)
        {
            using var scope = scratch.Open();
            var scores = scratch.Take(evidence.Columns);
            LogProbabilities(evidence, weights, scores);
            loss -= scores[target];
        }

        return loss;
    }

    private static double[] NewtonStep(IReadOnlyList<(RowMatrix Evidence, int Target)> trials, double[] weights, double[] prior, Scratch scratch)
    {
        using var scope = scratch.Open();
        RowMatrix gradient = new(1, weights.Length), curvature = new(weights.Length, weights.Length);
        foreach (var (evidence, target) in trials)
        {
            using var trialScope = scratch.Open();
            Span<double> probabilities = scratch.Take(evidence.Columns), roots = scratch.Take(evidence.Columns);
            LogProbabilities(evidence, weights, probabilities);
            TensorPrimitives.Exp(probabilities, probabilities);
            TensorPrimitives.Sqrt(probabilities, roots);
            var spread = scratch.Take(weights.Length, evidence.Columns);
            for (var kind = 0; kind < weights.Length; kind++)
            {
                var expected = TensorPrimitives.Dot<double>(evidence[kind], probabilities);
                gradient[0, kind] += expected - evidence[kind, target];
                TensorPrimitives.AddMultiply(evidence[kind], -expected, roots, spread[kind]);
            }

            curvature.Add(Products.Gram(spread, scratch));
        }

        for (var kind = 0; kind < weights.Length; kind++)
        {
            // Whitening passes over a variable with no variance, which holds that weight where it is.
            gradient[0, kind] += PriorPrecision * (weights[kind] - prior[kind]);
            curvature[kind, kind] = weights[kind] == 0 && gradient[0, kind] > 0 ? 0 : curvature[kind, kind] + PriorPrecision;
        }

        var whitener = Whitening.Of(curvature, scratch);
        return Products.Multiply(Products.Cross(gradient, whitener, scratch), whitener, scratch)[0].ToArray();
    }
}
