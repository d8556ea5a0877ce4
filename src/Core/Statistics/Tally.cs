using MathNet.Numerics.Distributions;

namespace AoBci.Core.Statistics;

/// <summary>Counts decisions against their cues.</summary>
public sealed class Tally(int classCount)
{
    private const double Significance = 0.05;

    /// <summary>How many of the classes each decision chose among.</summary>
    public int Choices { get; init; } = classCount;

    public int Trials { get; private set; }

    public int Correct { get; private set; }

    /// <summary>The fraction correct. No decision counts as wrong; 0 with no trials.</summary>
    public double Accuracy => Trials == 0 ? 0 : (double)Correct / Trials;

    /// <summary>
    /// The accuracy that guessing exceeds with p &lt; 0.05: the 95th percentile of the binomial distribution, over the trials.
    /// 1 while there are too few trials for any result to beat chance.
    /// </summary>
    public double ChanceThreshold
    {
        get
        {
            var correct = Trials / Choices;
            while (correct < Trials && 1 - Binomial.CDF(1.0 / Choices, Trials, correct) >= Significance)
            {
                correct++;
            }

            return Trials == 0 ? 1 : (double)correct / Trials;
        }
    }

    /// <summary>Counts by [cued][decided].</summary>
    public int[][] Confusion { get; } = [.. Enumerable.Range(0, classCount).Select(_ => new int[classCount])];

    /// <summary>Trials with no decision, by cue.</summary>
    public int[] Undecided { get; } = new int[classCount];

    public void Add(int cued, int? decided)
    {
        if (decided is { } target)
        {
            Confusion[cued][target]++;
        }
        else
        {
            Undecided[cued]++;
        }

        Trials++;
        Correct += decided == cued ? 1 : 0;
    }

    /// <summary>
    /// Wolpaw's information transfer rate: log₂K + P·log₂P + (1 − P)·log₂((1 − P) / (K − 1)) bits a trial, for K classes and accuracy P.
    /// 0 at or below chance, where the formula would rise again.
    /// </summary>
    public double ItrBitsPerMinute(double secondsPerTrial)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(secondsPerTrial);
        if ((long)Correct * Choices <= Trials)
        {
            return 0;
        }

        var wrong = 1 - Accuracy;
        var bits = Math.Log2(Choices) + (Accuracy * Math.Log2(Accuracy)) + (wrong > 0 ? wrong * Math.Log2(wrong / (Choices - 1)) : 0);
        return bits * 60 / secondsPerTrial;
    }
}
