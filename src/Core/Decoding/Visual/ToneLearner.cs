using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>Learns the response at every tone from whitened coefficients, by empirical Bayes.</summary>
internal static class ToneLearner
{
    /// <summary>The width of the pool, as the natural logarithm of a ratio of frequencies.</summary>
    private const double PoolWidth = 0.3;

    /// <summary>How much another harmonic counts in the pool; its source in the brain may differ.</summary>
    private const double OtherHarmonic = 0.25;

    /// <param name="samples">For each tone; some must have trials.</param>
    /// <param name="searched">The number of innovations that the components were chosen from, which sets how much chance can explain.</param>
    /// <param name="locking">The response's power that is phase-locked, and all of it.</param>
    public static ToneResponse[] Learn(ToneSamples[] samples, int searched, ToneBank bank, Scratch scratch, out PhaseLocking locking)
    {
        using var scope = scratch.Open();
        var size = samples[0].Rows.Columns;
        RowMatrix[] means = [.. samples.Select(tone => tone.ScaledMean())];
        var pool = Pool(bank.Tones, samples);
        var ofMeans = Products.Multiply(pool, RowMatrix.Stack([.. means.Select(mean => PooledResponse.Covariance(mean, scratch))]), scratch);
        var ofTrials = Products.Multiply(pool, RowMatrix.Stack([.. samples.Select(tone => PooledResponse.Covariance(tone.Rows, scratch))]), scratch);
        var (responses, locked) = (new ToneResponse[samples.Length], new PooledResponse[samples.Length]);
        locking = default;
        for (var tone = 0; tone < samples.Length; tone++)
        {
            double Pooled(Func<ToneSamples, double, double> term) => samples.Select((other, index) => other.Count == 0 ? 0 : term(other, pool[tone, index])).Sum();
            var (own, count) = (samples[tone], Pooled((other, weight) => weight * other.Count));
            var trialCovariance = ofTrials.SliceRows(tone, 1).Reshape(size, size);
            var free = PooledResponse.Of(trialCovariance, searched * Pooled((other, weight) => weight * weight / other.Count), (_, _) => 1);

            // To a mean, a response whose phase wanders is noise, so that templates fade by themselves where there is no locking.
            locked[tone] = PooledResponse.Of(
                ofMeans.SliceRows(tone, 1).Reshape(size, size),
                searched * Pooled((_, weight) => weight * weight),
                (direction, value) => count < 1.5 ? 1 : Math.Max(1, ((count * Products.Through(direction, trialCovariance, scratch)[0, 0]) - value) / (count - 1)));

            double[] gains = new double[free.Variances.Length], variances = new double[gains.Length];
            var vectors = new RowMatrix(ToneResponse.Means + gains.Length, size);
            ResponseStrength.OfTones.Update(locked[tone].Variances, locked[tone].Powers(means[tone], scratch), Math.Min(1, own.Count), gains, variances);
            means[tone].Scale(own.Count == 0 ? 0 : 1 / Math.Sqrt(own.Worth));
            locked[tone].Shrink(means[tone][0], gains, vectors[0]);

            // Trials differ in strength and not only by noise, so each is counted as half an observation.
            ResponseStrength.OfTones.Update(free.Variances, free.Powers(own.Rows, scratch), own.Count / 2.0, gains, variances);
            TensorPrimitives.Divide(variances, Pooled((other, weight) => weight * other.Worth / other.Count), variances);
            free.Directions.CopyTo(vectors.SliceRows(ToneResponse.Means, gains.Length));
            responses[tone] = new(vectors, variances);
            locking = locking.Plus(own, free.Directions.SliceRows(0, 2), scratch);
        }

        NeighbourMeans.Fill(responses, means, samples, locked, bank);
        return responses;
    }

    /// <summary>[tone, other tone]: weights that sum to 1 over the tones that have trials.</summary>
    private static RowMatrix Pool(Tone[] tones, ToneSamples[] samples)
    {
        var pool = new RowMatrix(tones.Length, tones.Length);
        for (var tone = 0; tone < tones.Length; tone++)
        {
            for (var other = 0; other < tones.Length; other++)
            {
                var nearness = Math.Exp(-Math.Pow(Math.Log(tones[tone].Hz / tones[other].Hz) / PoolWidth, 2) / 2);
                pool[tone, other] = samples[other].Count == 0 ? 0 : nearness * (tones[tone].Harmonic == tones[other].Harmonic ? 1 : OtherHarmonic);
            }

            TensorPrimitives.Divide(pool[tone], TensorPrimitives.Sum<double>(pool[tone]), pool[tone]);
        }

        return pool;
    }
}
