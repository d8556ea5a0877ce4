using AoBci.Core.Decoding.Classifiers;
using MathNet.Numerics.Distributions;

namespace AoBci.Core.Tests.Decoding.Classifiers;

public class ClassifierTests
{
    private const int Points = 121;

    private static readonly bool[] Positive = [.. Enumerable.Range(0, Points).Select(point => point % 3 == 0)];
    private static readonly double[] Weights = [.. Positive.Select((side, point) => point % 10 == 0 ? 0 : side ? 1.5 : 0.75)];
    private static readonly double[][] Overlapping = Cloud((side, noise) => noise + (side ? 0.8 : 0));

    [Theory]
    [InlineData("linear", 0)]
    [InlineData("rbf", 0.2)]
    [InlineData("sigmoid", 0.01)]
    public void TheSvmMatchesScikitLearnFromColdAndAlongThePathOfCosts(string name, double gamma)
    {
        double[] costs = [0.01, 0.1, 1, 10];
        var kernel = new Kernel(Enum.Parse<KernelKind>(name, ignoreCase: true), gamma);
        var expected = Oracle.Run<double[][]>("classifiers.py", new { features = Overlapping, Positive, Weights, kernel = name, gamma, costs });
        var solver = new SvmSolver(new PointSet(Overlapping), Positive, Weights);
        solver.Use(kernel);

        foreach (var (cost, values) in costs.Zip(expected))
        {
            solver.Solve(cost);
            var machine = KernelMachine.TrainSvm(Overlapping, Positive, Weights, kernel, cost);
            for (var point = 0; point < Points; point++)
            {
                Assert.Equal(values[point], solver.DecisionValue(point), 0.01);
                Assert.Equal(values[point], machine.Evaluate(Overlapping[point]), 0.01);
            }
        }
    }

    [Fact]
    public void LogisticRegressionMatchesScikitLearn()
    {
        double[] costs = [1];
        var expected = Oracle.Run<double[][]>("classifiers.py", new { features = Overlapping, Positive, Weights, kernel = "logistic", costs })[0];

        var machine = LogisticRegression.Train(Overlapping, Positive, Weights);

        Assert.Equal(expected, Overlapping.Select(point => machine.Evaluate(point)), (wanted, found) => Math.Abs(wanted - found) < 1e-5);
    }

    [Fact]
    public void TheGridTakesACurvedKernelOnlyWhereALineFails()
    {
        (Kernel Kernel, double Cost, double Accuracy) Search(double[][] features) => SvmGrid.Search(
            [.. Enumerable.Range(0, 5).Select(fold => new SvmFold(features, [.. Positive.Select((_, point) => point % 5 == fold ? 0.0 : 1)]))],
            Positive);

        var nested = Search(Cloud((side, noise) => noise * (side ? 0.3 : 2)));

        Assert.Equal(KernelKind.Rbf, nested.Kernel.Kind);
        Assert.InRange(nested.Accuracy, 0.95, 1);
        Assert.Equal(KernelKind.Linear, Search(Cloud((side, noise) => noise + (side ? 6 : 0))).Kernel.Kind);
    }

    // The value for means 2 SD apart is that of a binary input to a Gaussian channel at a signal-to-noise ratio of 1.
    [Theory]
    [InlineData(0, 0)]
    [InlineData(2, 0.486)]
    [InlineData(30, 1)]
    public void MutualInformationIsThatOfTwoGaussians(double distance, double bits)
    {
        var random = new Random(3);
        double[] Draw(double mean) => [.. Normal.Samples(random, mean, 1).Take(5000)];

        Assert.Equal(bits, MutualInformation.Bits(Draw(0), Draw(distance)), 0.03);
    }

    private static double[][] Cloud(Func<bool, double, double> coordinate)
    {
        var random = new Random(1);
        return [.. Positive.Select(side => Normal.Samples(random, 0, 1).Take(5).Select(noise => coordinate(side, noise)).ToArray())];
    }
}
