using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Signals.Emg;

/// <summary>Finds where contractions start, among the samples that a threshold has marked as active.</summary>
internal static class Bursts
{
    // A heartbeat or a knock on the cable lasts about 0.1 s, so it never fills most of this span.
    private const double SustainedSeconds = 0.3;
    private const double SustainedShare = 0.6;
    private const double PauseSeconds = 1;
    private const double SearchSeconds = 0.5;
    private const double ForgettingSeconds = 0.03;

    // The change looked for is to at most this many times the resting power, so a slow rise is timed from its foot.
    private const double MostPowerRatio = 1000;
    private const double ClearPowerRatio = 25;

    // The median of χ² with one degree of freedom.
    private const double MedianSquare = 0.4549;

    /// <param name="emg">Filtered causally, so that a burst leaves no trace before it starts.</param>
    public static IEnumerable<int> Onsets(double[] emg, bool[] active, double sampleRateHz)
    {
        var power = new double[emg.Length];
        TensorPrimitives.Multiply<double>(emg, emg, power);
        var rest = (Quiet: RestLevel.Of(power, sampleRateHz, ArrayStatistics.MedianInplace) / MedianSquare, WithBeats: RestLevel.Of(power, sampleRateHz, ArrayStatistics.Mean));
        var (span, search) = ((int)(SustainedSeconds * sampleRateHz), (int)(SearchSeconds * sampleRateHz));
        int? lastSustained = null;
        for (int sample = 0, count = 0; sample < active.Length; sample++)
        {
            count += (active[sample] ? 1 : 0) - (sample >= span && active[sample - span] ? 1 : 0);
            if (count < SustainedShare * span)
            {
                continue;
            }

            if (lastSustained is null || sample - lastSustained > PauseSeconds * sampleRateHz)
            {
                var from = Math.Max(0, sample - span - search);
                var (start, length) = LongestRise(power.AsSpan(from..Math.Min(power.Length, sample + search)), rest, sampleRateHz);
                if (length < SustainedShare * span)
                {
                    continue;
                }

                // A contraction that is under way when the recording starts has no onset.
                if (from + start > 0)
                {
                    yield return from + start;
                }
            }

            lastSustained = sample;
        }
    }

    /// <summary>
    /// Page's cumulative sum of log likelihood ratios for a rise in variance. A rise starts where the sum leaves zero. The sum has a
    /// ceiling, so that a short quiet forgets a heartbeat, however high it was.
    /// </summary>
    private static (int Start, int Length) LongestRise(ReadOnlySpan<double> power, (double Quiet, double WithBeats) rest, double sampleRateHz)
    {
        // Activity fainter than the heartbeat would tie a beat to the burst after it, so it counts as rest, unless the burst is itself faint.
        var meanPower = TensorPrimitives.Average(power);
        var restingPower = Math.Max(rest.Quiet, Math.Min(rest.WithBeats, meanPower / ClearPowerRatio));
        var ratio = Math.Min(MostPowerRatio, meanPower / restingPower);
        var drift = Math.Log(ratio) / 2;
        var ceiling = drift * ForgettingSeconds * sampleRateHz;
        var (sum, foot, longest) = (0.0, 0, (Start: 0, Length: 0));
        for (var sample = 0; sample < power.Length && ratio > 1; sample++)
        {
            sum = Math.Clamp(sum + (power[sample] / restingPower * (1 - (1 / ratio)) / 2) - drift, 0, ceiling);
            if (sum == 0)
            {
                foot = sample + 1;
            }
            else if (sample + 1 - foot > longest.Length)
            {
                longest = (foot, sample + 1 - foot);
            }
        }

        return longest;
    }
}
