using System.Numerics.Tensors;
using MathNet.Numerics;

namespace AoBci.Core.Decoding.Classifiers;

/// <summary>Minimises ½‖w‖² + Σ cᵢ log(1 + exp(−yᵢ(w·xᵢ + b))) by Newton's method, with each step found by conjugate gradients.</summary>
internal static class LogisticRegression
{
    private const int MaxSteps = 100;
    private const double Tolerance = 1e-7;

    /// <param name="features">[point][feature].</param>
    /// <param name="costs">cᵢ.</param>
    /// <returns>The rule whose value is the log odds of the positive class.</returns>
    public static KernelMachine Train(double[][] features, bool[] positive, double[] costs)
    {
        double[][] points = [.. features.Select(point => (double[])[.. point, 1])];
        var weights = new double[points[0].Length];

        double Loss(double[] at) => (TensorPrimitives.SumOfSquares<double>(at.AsSpan(..^1)) / 2)
            + points.Select((point, index) => costs[index] * Softplus((positive[index] ? -1 : 1) * TensorPrimitives.Dot<double>(point, at))).Sum();

        for (var step = 0; step < MaxSteps; step++)
        {
            double[] chances = [.. points.Select(point => SpecialFunctions.Logistic(TensorPrimitives.Dot<double>(point, weights)))];
            var gradient = Combine(weights, points, index => costs[index] * (chances[index] - (positive[index] ? 1 : 0)));
            if (TensorPrimitives.Norm<double>(gradient) < Tolerance)
            {
                break;
            }

            var newton = Solve(gradient, direction =>
                Combine(direction, points, index => costs[index] * chances[index] * (1 - chances[index]) * TensorPrimitives.Dot<double>(points[index], direction)));
            var loss = Loss(weights);
            var better = Enumerable.Range(0, 30)
                .Select(halvings => weights.Zip(newton, (weight, change) => weight - Math.ScaleB(change, -halvings)).ToArray())
                .FirstOrDefault(candidate => Loss(candidate) < loss);
            if (better is null)
            {
                break;
            }

            weights = better;
        }

        return KernelMachine.Linear(weights[..^1], weights[^1]);
    }

    private static double Softplus(double value) => Math.Max(value, 0) + Math.Log(1 + Math.Exp(-Math.Abs(value)));

    /// <summary>The penalty's share, which spares the bias, plus Σ factorᵢ xᵢ.</summary>
    private static double[] Combine(double[] penalised, double[][] points, Func<int, double> factor)
    {
        double[] sum = [.. penalised[..^1], 0];
        for (var index = 0; index < points.Length; index++)
        {
            TensorPrimitives.MultiplyAdd(points[index], factor(index), sum, sum);
        }

        return sum;
    }

    /// <summary>x with Hx ≈ <paramref name="target"/>, to a hundredth of its norm.</summary>
    private static double[] Solve(double[] target, Func<double[], double[]> timesHessian)
    {
        double[] solution = new double[target.Length], residual = [.. target], direction = [.. target];
        var energy = TensorPrimitives.SumOfSquares<double>(residual);
        var enough = energy * 1e-4;
        for (var step = 0; step < target.Length && energy > enough; step++)
        {
            var image = timesHessian(direction);
            var length = energy / TensorPrimitives.Dot<double>(direction, image);
            TensorPrimitives.MultiplyAdd(direction, length, solution, solution);
            TensorPrimitives.MultiplyAdd(image, -length, residual, residual);
            var lastEnergy = energy;
            energy = TensorPrimitives.SumOfSquares<double>(residual);
            TensorPrimitives.MultiplyAdd(direction, energy / lastEnergy, residual, direction);
        }

        return solution;
    }
}
