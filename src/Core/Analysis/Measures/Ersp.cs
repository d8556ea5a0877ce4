using AoBci.Core.Signals;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Analysis.Measures;

/// <summary>Event-related spectral perturbation: 10·log₁₀ of the trials' mean power over its mean in the baseline.</summary>
/// <param name="Decibels">[frequency][moment].</param>
/// <param name="BootstrapP">Two-sided and uncorrected: twice the share of the resamplings of the trials that fall on the other side of 0 dB.</param>
internal sealed record Ersp(float[][] Decibels, float[][] BootstrapP)
{
    private const int Resamplings = 400;

    /// <param name="power">[trial, frequency × moment].</param>
    /// <param name="baseline">The moments of the baseline.</param>
    public static Ersp Of(RowMatrix power, int moments, Range baseline)
    {
        // The first row takes each trial once, and the others as often as a draw with replacement does.
        var (weights, random) = (new RowMatrix(1 + Resamplings, power.Rows), new Random(0));
        weights[0].Fill(1);
        for (var draw = 0; draw < Resamplings * power.Rows; draw++)
        {
            weights[1 + (draw / power.Rows), random.Next(power.Rows)]++;
        }

        var rows = Cores.Map(power.Columns / moments, (frequency, scratch) =>
        {
            var sums = Products.Multiply(weights, power.SliceColumns(frequency * moments, moments), scratch);
            double[] references = [.. Enumerable.Range(0, sums.Rows).Select(draw => sums[draw][baseline].ToArray().Mean())];
            var below = Enumerable.Range(0, moments).Select(moment => Enumerable.Range(1, Resamplings).Count(draw => sums[draw, moment] < references[draw]));
            return (
                Decibels: Array.ConvertAll(sums[0].ToArray(), sum => (float)(10 * Math.Log10(sum / references[0]))),
                P: below.Select(count => 2f * Math.Min(count, Resamplings - count) / Resamplings).ToArray());
        });
        return new(Array.ConvertAll(rows, row => row.Decibels), Array.ConvertAll(rows, row => row.P));
    }
}
