using System.Numerics.Tensors;

namespace AoBci.Core.Decoding.Classifiers;

/// <summary>
/// A two-class rule f(x) = Σ βᵢ k(sᵢ, x) + b, positive for the second class. A linear rule has one support vector, its weights.
/// One thread at a time may use it.
/// </summary>
internal sealed class KernelMachine(Kernel kernel, double[][] supportVectors, double[] coefficients, double bias)
{
    private readonly PointSet _support = new(supportVectors);
    private readonly double[] _values = new double[coefficients.Length];

    public Kernel Kernel => kernel;

    public double[][] SupportVectors => _support.Points;

    public double[] Coefficients => coefficients;

    public double Bias => bias;

    public static KernelMachine Linear(double[] weights, double bias) => new(new Kernel(KernelKind.Linear), [weights], [1], bias);

    /// <param name="features">[point][feature].</param>
    /// <param name="weights">What scales <paramref name="cost"/> for each point.</param>
    public static KernelMachine TrainSvm(double[][] features, bool[] positive, double[] weights, Kernel kernel, double cost)
    {
        var solver = new SvmSolver(new PointSet(features), positive, weights);
        solver.Use(kernel);
        solver.Solve(cost);
        var support = features.Zip(solver.Coefficients.ToArray()).Where(pair => pair.Second != 0).ToList();
        return kernel.Kind == KernelKind.Linear
            ? Linear([.. features[0].Select((_, feature) => support.Sum(pair => pair.First[feature] * pair.Second))], solver.Bias)
            : new KernelMachine(kernel, [.. support.Select(pair => pair.First)], [.. support.Select(pair => pair.Second)], solver.Bias);
    }

    public double Evaluate(ReadOnlySpan<double> features)
    {
        if (kernel.Kind == KernelKind.Linear)
        {
            return (coefficients[0] * TensorPrimitives.Dot(SupportVectors[0], features)) + bias;
        }

        _support.Compare(kernel, features, _values);
        return TensorPrimitives.Dot<double>(_values, coefficients) + bias;
    }
}
