using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace AoBci.Core.Signals.Emg;

/// <summary>The two papers' rules for the samples at which a muscle is active.</summary>
internal static class MuscleActivity
{
    private const double EnvelopeHz = 3;
    private const double Deviations = 10;
    private const int ConsecutiveSamples = 5;

    // Ten times the median energy of noise is passed by about one sample in a hundred.
    private const double TimesRestingMedian = 10;
    private const double FullBandRateHz = 500;

    /// <param name="cues">Samples, in order. From each on, the threshold is that of the 2 s before it.</param>
    public static bool[] ByEnvelope(double[] emg, double sampleRateHz, IEnumerable<int> cues)
    {
        static double Threshold(double[] rest) => TensorPrimitives.Average<double>(rest) + (Deviations * TensorPrimitives.StdDev<double>(rest));

        var envelope = TeagerKaiser.Energy(emg);
        Butterworth.LowPass(2, EnvelopeHz, sampleRateHz).ZeroPhase(envelope);
        var thresholds = new double[emg.Length];
        Array.Fill(thresholds, RestLevel.Of(envelope, sampleRateHz, Threshold));
        var reference = (int)(RestLevel.ReferenceSeconds * sampleRateHz);
        foreach (var cue in cues.Where(cue => cue >= reference))
        {
            thresholds.AsSpan(cue).Fill(Threshold(envelope[(cue - reference)..cue]));
        }

        var active = new bool[emg.Length];
        for (int sample = 0, run = 0; sample < emg.Length; sample++)
        {
            run = envelope[sample] > thresholds[sample] ? run + 1 : 0;
            if (run > ConsecutiveSamples)
            {
                active.AsSpan(sample - ConsecutiveSamples, ConsecutiveSamples + 1).Fill(true);
            }
        }

        return active;
    }

    /// <summary>Below 500 Hz the band shrinks with the rate, since 100–200 Hz no longer fits.</summary>
    public static bool[] ByHighBand(double[] emg, double sampleRateHz)
    {
        var scale = Math.Min(1, sampleRateHz / FullBandRateHz);
        double[] band = [.. emg];
        Butterworth.BandPass(4, new Band(100 * scale, 200 * scale), sampleRateHz).ZeroPhase(band);
        var energy = TeagerKaiser.Energy(band);
        var threshold = TimesRestingMedian * RestLevel.Of(energy, sampleRateHz, ArrayStatistics.MedianInplace);
        return [.. energy.Select(value => value > threshold)];
    }
}
