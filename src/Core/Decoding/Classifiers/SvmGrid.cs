using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Classifiers;

/// <summary>The grid of Chaisaen et al. 2020: three kernels, nine values of C and five of γ, of which "auto" is 1 / features.</summary>
internal static class SvmGrid
{
    private static readonly double[] Costs = [0.001, 0.01, 0.1, 1, 10, 25, 50, 100, 1000];
    private static readonly double[] FixedGammas = [0.01, 0.001, 0.0001, 0.00001];

    /// <summary>The setting with the best balanced accuracy on the held-out points. A tie goes to the simpler kernel, then the smaller C.</summary>
    public static (Kernel Kernel, double Cost, double Accuracy) Search(IReadOnlyList<SvmFold> folds, bool[] positive)
    {
        double[] gammas = [1.0 / folds[0].Features[0].Length, .. FixedGammas];
        Kernel[] kernels =
        [
            new(KernelKind.Linear),
            .. gammas.Select(gamma => new Kernel(KernelKind.Rbf, gamma)),
            .. gammas.Select(gamma => new Kernel(KernelKind.Sigmoid, gamma)),
        ];

        var hits = Cores.Map(folds.Count, (fold, _) => Hits(folds[fold], positive, kernels));

        double HeldOut(bool side) => Math.Max(1, folds.Sum(fold => fold.Weights.Where((weight, point) => weight == 0 && positive[point] == side).Count()));
        var (negatives, positives) = (HeldOut(false), HeldOut(true));
        return kernels
            .SelectMany((kernel, k) => Costs.Select((cost, c) => (kernel, cost, Accuracy: ((hits.Sum(fold => fold[k, c, 0]) / negatives) + (hits.Sum(fold => fold[k, c, 1]) / positives)) / 2)))
            .MaxBy(setting => setting.Accuracy);
    }

    /// <summary>Held-out points classed rightly, by [kernel, cost, class].</summary>
    private static int[,,] Hits(SvmFold fold, bool[] positive, Kernel[] kernels)
    {
        var hits = new int[kernels.Length, Costs.Length, 2];
        var solver = new SvmSolver(new PointSet(fold.Features), positive, fold.Weights);
        for (var k = 0; k < kernels.Length; k++)
        {
            solver.Use(kernels[k]);
            for (var c = 0; c < Costs.Length; c++)
            {
                solver.Solve(Costs[c]);
                for (var point = 0; point < positive.Length; point++)
                {
                    if (fold.Weights[point] == 0 && solver.DecisionValue(point) > 0 == positive[point])
                    {
                        hits[k, c, positive[point] ? 1 : 0]++;
                    }
                }
            }
        }

        return hits;
    }
}
