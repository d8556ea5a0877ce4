using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AoBci.Core.Analysis.Measures;

/// <summary>Exact t-SNE (van der Maaten and Hinton 2008): points in a plane that keep each other's neighbours. The start is seeded.</summary>
internal static class FeatureMap
{
    private const double Perplexity = 30;
    private const int Iterations = 500;
    private const int EarlyIterations = 150;
    private const float Exaggeration = 12;
    private const float LearningRate = 50;

    /// <param name="features">[point][feature], for at least four points. Time grows with the square of their number.</param>
    public static (float[] X, float[] Y) Of(IReadOnlyList<double[]> features)
    {
        var (count, random) = (features.Count, new Random(0));
        var near = features.Select((_, point) => Neighbourhood(features, point)).ToList();
        var affinities = near.Select((row, point) => row.Select((share, other) => (float)((share + near[other][point]) / (2 * count))).ToArray()).ToList();
        float[][] Axes(Func<float> value) => [.. Enumerable.Range(0, 2).Select(_ => features.Select(_ => value()).ToArray())];
        var (places, steps, gains) = (Axes(() => 1e-4f * (random.NextSingle() - 0.5f)), Axes(() => 0), Axes(() => 1));
        var (pull, push) = (Axes(() => 0), Axes(() => 0));
        for (var iteration = 0; iteration < Iterations; iteration++)
        {
            var total = 0f;
            for (var point = 0; point < count; point++)
            {
                (pull[0][point], pull[1][point], push[0][point], push[1][point], var closeness) = Forces(places[0], places[1], affinities[point], point);
                total += closeness;
            }

            var (strength, momentum) = iteration < EarlyIterations ? (Exaggeration, 0.5f) : (1, 0.8f);
            for (var at = 0; at < 2 * count; at++)
            {
                var (axis, point) = Math.DivRem(at, count);
                var gradient = 4 * ((strength * pull[axis][point]) - (push[axis][point] / total));
                gains[axis][point] = gradient * steps[axis][point] < 0 ? gains[axis][point] + 0.2f : Math.Max(0.01f, 0.8f * gains[axis][point]);
                places[axis][point] += steps[axis][point] = (momentum * steps[axis][point]) - (LearningRate * gains[axis][point] * gradient);
            }
        }

        return (places[0], places[1]);
    }

    /// <summary>How the others pull and push one point, and the sum of their closeness to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (float PullX, float PullY, float PushX, float PushY, float Closeness) Forces(float[] x, float[] y, float[] affinities, int point)
    {
        float pullX = 0, pullY = 0, pushX = 0, pushY = 0, total = -1;
        for (var other = 0; other < x.Length; other++)
        {
            var (dx, dy) = (x[point] - x[other], y[point] - y[other]);
            var closeness = 1 / (1 + (dx * dx) + (dy * dy));
            var (pull, push) = (affinities[other] * closeness, closeness * closeness);
            (pullX, pullY, pushX, pushY, total) = (pullX + (pull * dx), pullY + (pull * dy), pushX + (push * dx), pushY + (push * dy), total + closeness);
        }

        return (pullX, pullY, pushX, pushY, total);
    }

    /// <summary>The chance that a point picks each other as its neighbour, under a Gaussian as wide as the perplexity asks.</summary>
    private static double[] Neighbourhood(IReadOnlyList<double[]> features, int point)
    {
        double[] distances = [.. features.Select(other => Math.Pow(TensorPrimitives.Distance<double>(features[point], other), 2))];
        var scale = Math.Max(distances.Average(), 1e-300);
        TensorPrimitives.Subtract(distances, distances.Where((_, other) => other != point).Min(), distances);
        distances[point] = 0;
        var (shares, entropy, low, high) = (new double[distances.Length], Math.Log(Math.Min(Perplexity, (distances.Length - 1) / 3.0)), -20.0, 20.0);
        for (var step = 0; step < 24; step++)
        {
            var precision = Math.Exp((low + high) / 2) / scale;
            for (var other = 0; other < shares.Length; other++)
            {
                shares[other] = other == point ? 0 : Math.Exp(-precision * distances[other]);
            }

            var sum = TensorPrimitives.Sum<double>(shares);
            TensorPrimitives.Divide(shares, sum, shares);
            (low, high) = Math.Log(sum) + (precision * TensorPrimitives.Dot<double>(shares, distances)) > entropy ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        return shares;
    }
}
