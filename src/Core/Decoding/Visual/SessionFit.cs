using System.Numerics.Tensors;
using AoBci.Core.Signals;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Decoding.Visual;

/// <summary>A model of one session's trials, and for each trial the evidence of a model that was fitted without it.</summary>
/// <param name="HeldOut">For each trial that was given, [<see cref="Evidence"/>, target]; null for one that was unfit or had to be in every model.</param>
internal sealed record SessionFit(ResponseModel? Model, PhaseLocking Locking, RowMatrix?[] HeldOut)
{
    private const int Folds = 5;

    /// <summary>A quiet trial is trusted only so much more than a typical one: it may be quiet because an electrode is loose.</summary>
    private const double MostWeight = 1.5;

    public static SessionFit Of(IReadOnlyList<(FilteredWindow Window, int Target)> given, ToneBank bank)
    {
        var heldOut = new RowMatrix?[given.Count];
        var kept = Enumerable.Range(0, given.Count).ToList();
        var isLive = TrialScreen.Apply(kept, index => given[index].Window, given.Count == 0 ? 0 : given[0].Window.Channels);
        if (kept.Count == 0)
        {
            return new(null, default, heldOut);
        }

        var delays = Innovations.Delays(given[0].Window.HistorySamples, isLive.Length, kept.Sum(index => (long)given[index].Window.Samples));
        var noise = kept.ToDictionary(index => index, index => NoisePower(given[index].Window, isLive));
        var usualNoise = noise.Values.Median();
        var trials = kept.ToDictionary(index => index, index =>
            new WeightedTrial(given[index].Window.Cut(delays, int.MaxValue), given[index].Target, Math.Min(MostWeight, usualNoise / noise[index])));

        // Each target's trials are dealt in turn, so that a fold takes about as many from one target as from another.
        List<int>[] folds = [.. kept.GroupBy(index => given[index].Target).SelectMany(target => target.Index()).GroupBy(turn => turn.Index % Folds, turn => turn.Item).Select(fold => fold.ToList())];
        var rows = (delays + 1) * isLive.Length;
        var scatters = Cores.Map(folds.Length, (fold, scratch) => Scatter(folds[fold].Select(index => trials[index]), rows, scratch));

        // The last job leaves nothing out.
        var fits = Cores.Map(folds.Length + 1, (left, scratch) =>
        {
            var used = Enumerable.Range(0, folds.Length).Where(fold => fold != left).ToList();
            var (scatter, locking) = (new RowMatrix(rows, rows), default(PhaseLocking));
            used.ForEach(fold => scatter.Add(scatters[fold]));
            var model = used.Count == 0 ? null : ResponseLearner.Learn([.. used.SelectMany(fold => folds[fold]).Select(index => trials[index])], scatter, isLive, bank, scratch, out locking);
            foreach (var index in model is null || left == folds.Length ? [] : folds[left])
            {
                heldOut[index] = new RowMatrix(Evidence.Kinds, bank.Plan.TargetCount);
                model!.Weigh(given[index].Window, bank, heldOut[index]!.Value, scratch);
            }

            return new SessionFit(model, locking, heldOut);
        });
        return fits[^1];
    }

    /// <summary>The geometric mean over channels of the power of the steps between samples, which a response hardly adds to.</summary>
    private static double NoisePower(FilteredWindow window, bool[] isLive) => Math.Exp(Enumerable.Range(0, isLive.Length)
        .Where(channel => isLive[channel])
        .Average(channel => Math.Log(Math.Pow(TensorPrimitives.Distance<double>(window.Signals[channel][1..], window.Signals[channel][..^1]), 2) / window.Signals.Columns)));

    private static RowMatrix Scatter(IEnumerable<WeightedTrial> trials, int rows, Scratch scratch)
    {
        var scatter = new RowMatrix(rows, rows);
        foreach (var trial in trials)
        {
            using var scope = scratch.Open();
            scatter.Add(Products.Gram(trial.Window.Embed(0, scratch), scratch), trial.Weight);
        }

        return scatter;
    }
}
