using AoBci.Core.Decoding.Classifiers;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>The papers' decoders: the log power of common spatial patterns in each band, and a support vector machine.</summary>
internal static class CspSvm
{
    private const int WatchFilters = 2;
    private const int BankFilters = 4;
    private const int KeptFeatures = 9;
    private const int MostFolds = 10;

    /// <summary>Lim and Ku 2018: two filters a band, and a linear machine with C = 1.</summary>
    public static Duel LearnLinear(TrainingWindows training)
    {
        var scratch = new Scratch();
        return Fit(training, AllViews(training, WatchFilters, scratch), new Kernel(KernelKind.Linear), 1, scratch);
    }

    /// <summary>Chaisaen et al. 2020: filter-bank CSP, selection by mutual information, and a grid search for the machine.</summary>
    public static Duel LearnFilterBank(TrainingWindows training)
    {
        var (kernel, cost, _) = SvmGrid.Search(Folds(training), training.Positive);
        var scratch = new Scratch();
        return Fit(training, InformativeViews(training, scratch), kernel, cost, scratch);
    }

    /// <summary>Each class's trials are dealt out in turn. Filters, selection and scaling are learned anew inside each fold.</summary>
    public static SvmFold[] Folds(TrainingWindows training)
    {
        var classes = training.Windows.DistinctBy(window => window.Trial).GroupBy(window => window.Target, window => window.Trial).ToList();
        var count = Math.Min(MostFolds, classes.Min(trials => trials.Count()));
        var foldOf = classes.SelectMany(trials => trials).Select((trial, index) => (trial, index % count)).ToDictionary();
        return Cores.Map(count, (fold, scratch) =>
        {
            bool Learned(TrainingWindow window) => foldOf[window.Trial] != fold;
            var features = training.Features(InformativeViews(training with { Windows = [.. training.Windows.Where(Learned)] }, scratch), scratch);
            var standardiser = Standardiser.Of([.. features.Where((_, window) => Learned(training.Windows[window]))]);
            Array.ForEach(features, point => standardiser.Apply(point));
            return new SvmFold(features, training.BalancedWeights(Learned));
        });
    }

    private static List<(int Band, RowMatrix Filters)> AllViews(TrainingWindows training, int filters, Scratch scratch) =>
        [.. Enumerable.Range(0, training.Bands.Length).Select(band => (band, training.SpatialFilters(band, filters, scratch)))];

    private static List<(int Band, RowMatrix Filters)> InformativeViews(TrainingWindows training, Scratch scratch)
    {
        var views = AllViews(training, BankFilters, scratch);
        var (features, positive) = (training.Features(views, scratch), training.Positive);
        double[] Values(int feature, bool side) => [.. features.Where((_, window) => positive[window] == side).Select(point => point[feature])];

        return
        [
            .. views.SelectMany(view => Enumerable.Range(0, view.Filters.Rows).Select(row => (view.Band, Filter: view.Filters.SliceRows(row, 1))))
                .Index()
                .OrderByDescending(candidate => MutualInformation.Bits(Values(candidate.Index, false), Values(candidate.Index, true)))
                .Take(KeptFeatures)
                .GroupBy(candidate => candidate.Item.Band, candidate => candidate.Item.Filter)
                .Select(band => (band.Key, RowMatrix.Stack([.. band]))),
        ];
    }

    private static Duel Fit(TrainingWindows training, List<(int Band, RowMatrix Filters)> views, Kernel kernel, double cost, Scratch scratch)
    {
        var features = training.Features(views, scratch);
        var standardiser = Standardiser.Of(features);
        Array.ForEach(features, point => standardiser.Apply(point));
        return new Duel(
            [.. views.Select(view => training.Projection(view.Band, view.Filters, scratch))],
            standardiser,
            KernelMachine.TrainSvm(features, training.Positive, training.BalancedWeights(_ => true), kernel, cost));
    }
}
