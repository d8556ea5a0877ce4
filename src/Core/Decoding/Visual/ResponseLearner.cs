using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>Fits a <see cref="ResponseModel"/> to any number of trials, from one upwards; a target may have none.</summary>
internal static class ResponseLearner
{
    private const int MostComponents = 8;

    /// <summary>Of the means' scatter, left in the noise's so that identical trials do not make it zero.</summary>
    private const double LeftScatter = 1e-3;

    /// <summary>An innovation this much weaker than the strongest comes from dependent channels.</summary>
    private const double EmptyInnovation = 1e-4;

    /// <param name="trials">With as much history as the whitener is to use.</param>
    /// <param name="scatter">Σ weight·X·Xᵀ over the embedded trials X; overwritten.</param>
    /// <param name="isLive">For each channel, whether to use it.</param>
    /// <returns>Null if the trials hold no signal.</returns>
    public static ResponseModel? Learn(IReadOnlyList<WeightedTrial> trials, RowMatrix scatter, bool[] isLive, ToneBank bank, Scratch scratch, out PhaseLocking locking)
    {
        using var scope = scratch.Open();
        locking = default;
        var (plan, byTarget) = (bank.Plan, trials.ToLookup(trial => trial.Target));
        TargetSum[] sums = [.. Enumerable.Range(0, plan.TargetCount).Select(target => new TargetSum([.. byTarget[target]], scatter.Rows, plan.WindowSamples, scratch))];
        var whitener = Whitener(trials, scatter, sums, isLive, scratch);
        if (whitener.Rows == 0)
        {
            return null;
        }

        ToneSamples[] samples = [.. sums.SelectMany((_, target) => Samples([.. byTarget[target]], target, whitener, bank, scratch))];
        var projection = Projection(samples, bank, scratch);
        var filters = Products.Multiply(projection, whitener, scratch);
        RowMatrix[] remainders = [.. sums.Select((sum, target) => RemainderTemplates.WithoutTones(Products.Multiply(filters, sum.Scaled, scratch), sum.CoveredSamples, bank, target, scratch))];

        // Any basis suits the tones. The remainders are cleaned component by component, which suits their principal axes best.
        var scatterOfRemainders = new RowMatrix(filters.Rows, filters.Rows);
        Array.ForEach(remainders, remainder => scatterOfRemainders.Add(Products.Gram(remainder, scratch)));
        var axes = Eigen.Of(scatterOfRemainders).Vectors;
        (projection, filters) = (Products.Multiply(axes, projection, scratch).Copy(), Products.Multiply(axes, filters, scratch));
        remainders = [.. remainders.Select(remainder => Products.Multiply(axes, remainder, scratch).Copy())];

        RemainderTemplates.Clean(remainders, sums, Spectrum(trials, sums, filters, plan.RateHz, scratch), plan, scratch);
        return new(
            scatter.SliceRows(0, isLive.Length).SliceColumns(0, isLive.Length).Copy(),
            whitener,
            projection,
            ToneLearner.Learn([.. samples.Select(tone => tone.Through(projection, scratch))], whitener.Rows, bank, scratch, out locking),
            [.. remainders.Select(remainder => remainder.RoundForStorage())]);
    }

    /// <summary>Turns <paramref name="scatter"/> into the covariance about the targets' means, and gives innovations of unit variance under it.</summary>
    private static RowMatrix Whitener(IReadOnlyList<WeightedTrial> trials, RowMatrix scatter, TargetSum[] sums, bool[] isLive, Scratch scratch)
    {
        using var scope = scratch.Open();
        foreach (var sum in sums)
        {
            using var sumScope = scratch.Open();
            scatter.Add(Products.Gram(sum.Scaled.SliceColumns(0, sum.RepeatedSamples), scratch), LeftScatter - 1);
        }

        var samples = trials.Sum(trial => trial.Window.Samples) - sums.Sum(sum => sum.RepeatedSamples);
        scatter.Scale(1.0 / samples);
        for (var row = 0; row < scatter.Rows; row++)
        {
            scatter[row, row] *= isLive[row % isLive.Length] ? 1 : 0;
        }

        var filters = Innovations.Filters(scatter, isLive.Length, samples, scratch);
        var eigen = Eigen.Of(Products.Through(filters, scatter, scratch));
        var whitener = Products.Multiply(eigen.Leading(eigen.Values.Count(value => value > EmptyInnovation * Math.Abs(eigen.Values[0]))), filters, scratch).Copy();
        for (var row = 0; row < whitener.Rows; row++)
        {
            whitener.SliceRows(row, 1).Scale(1 / Math.Sqrt(eigen.Values[row]));
        }

        return whitener;
    }

    private static ToneSamples[] Samples(List<WeightedTrial> trials, int target, RowMatrix whitener, ToneBank bank, Scratch scratch)
    {
        double[] scales = [.. trials.Select(trial => Math.Sqrt(trial.Weight * trial.Window.Samples / bank.Plan.WindowSamples))];
        ToneSamples[] samples = [.. bank.Plan.Tones[target].Select(_ => new ToneSamples(new RowMatrix(trials.Count, 2 * whitener.Rows), scales))];
        foreach (var (index, trial) in trials.Index())
        {
            using var scope = scratch.Open();
            var coefficients = Products.Cross(bank.Coefficients(trial.Window.Embed(0, scratch), target, scratch), whitener, scratch).Reshape(samples.Length, 2 * whitener.Rows);
            for (var tone = 0; tone < samples.Length; tone++)
            {
                samples[tone].Rows.SliceRows(index, 1).Add(coefficients.SliceRows(tone, 1), Math.Sqrt(trial.Weight));
            }
        }

        return samples;
    }

    /// <summary>The directions in which the tones have most power, in single trials and in their means together.</summary>
    private static RowMatrix Projection(ToneSamples[] samples, ToneBank bank, Scratch scratch)
    {
        var innovations = samples[0].Rows.Columns / 2;
        var power = new RowMatrix(innovations, innovations);
        for (var tone = 0; tone < samples.Length; tone++)
        {
            foreach (var rows in new[] { samples[tone].Rows, samples[tone].ScaledMean() })
            {
                using var scope = scratch.Open();
                power.Add(Products.Gram(Products.Transpose(rows.Reshape(2 * rows.Rows, innovations), scratch), scratch), 1.0 / Math.Max(1, rows.Rows) / bank.Tones[tone].Harmonic);
            }
        }

        return Eigen.Of(power).Leading(MostComponents);
    }

    private static NoiseSpectrum Spectrum(IReadOnlyList<WeightedTrial> trials, TargetSum[] sums, RowMatrix filters, double rateHz, Scratch scratch)
    {
        var spectrum = new NoiseSpectrum(filters.Rows, rateHz);
        foreach (var trial in trials)
        {
            using var scope = scratch.Open();
            var components = Products.Multiply(filters, trial.Window.Embed(0, scratch), scratch);
            components.Scale(Math.Sqrt(trial.Weight));
            spectrum.Add(components, 1);
        }

        foreach (var sum in sums)
        {
            using var scope = scratch.Open();
            spectrum.Add(Products.Multiply(filters, sum.Scaled.SliceColumns(0, sum.RepeatedSamples), scratch), -1);
        }

        return spectrum;
    }
}
