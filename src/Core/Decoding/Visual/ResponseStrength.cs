using System.Numerics.Tensors;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// How much stronger or weaker one response is than the pool that it was estimated with: a prior over a few factors, updated by the
/// response's own data. People often respond well to one frequency and hardly at all to the next.
/// </summary>
internal sealed class ResponseStrength(double[] factors, double[] probabilities)
{
    /// <summary>For a target's listed tones.</summary>
    public static ResponseStrength OfTones { get; } = new([0.1, 0.3, 1, 3, 9], [0.15, 0.25, 0.35, 0.2, 0.05]);

    /// <summary>For all other frequencies, most of which hold nothing and a few a strong line.</summary>
    public static ResponseStrength OfLines { get; } = new([0, 1, 4, 16, 64], [0.8, 0.12, 0.06, 0.015, 0.005]);

    /// <summary>Writes for each direction the expected Wiener gain, v / (1 + v), and the expected variance v of the response.</summary>
    /// <param name="pooled">The pool's response variance in each direction, over unit noise.</param>
    /// <param name="powers">The mean square that was observed in each direction.</param>
    /// <param name="observations">How many real values each mean square is of.</param>
    public void Update(ReadOnlySpan<double> pooled, ReadOnlySpan<double> powers, double observations, Span<double> gains, Span<double> variances)
    {
        Span<double> posterior = stackalloc double[factors.Length];
        for (var level = 0; level < factors.Length; level++)
        {
            double explained = 0, volume = 1;
            for (var direction = 0; direction < pooled.Length; direction++)
            {
                var variance = factors[level] * pooled[direction];
                explained += powers[direction] * variance / (1 + variance);
                volume *= 1 + variance;
            }

            posterior[level] = observations * (explained - Math.Log(volume)) / 2;
        }

        var (best, total) = (TensorPrimitives.Max<double>(posterior), 0.0);
        for (var level = 0; level < factors.Length; level++)
        {
            total += posterior[level] = probabilities[level] * Math.Exp(posterior[level] - best);
        }

        for (var direction = 0; direction < pooled.Length; direction++)
        {
            gains[direction] = variances[direction] = 0;
            for (var level = 0; level < factors.Length; level++)
            {
                var variance = factors[level] * pooled[direction];
                gains[direction] += posterior[level] / total * variance / (1 + variance);
                variances[direction] += posterior[level] / total * variance;
            }
        }
    }
}
