using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace AoBci.Core.Signals;

/// <summary>Peak amplitude by frequency, from 0 Hz in steps of <paramref name="StepHz"/>: a sine of 1 µV reads 1.</summary>
public sealed record AmplitudeSpectrum(double StepHz, double[] Microvolts)
{
    /// <summary>The root mean square, over channels, of their detrended and Hann-windowed spectra.</summary>
    internal static AmplitudeSpectrum Of(IReadOnlyList<double[]> channels, double sampleRateHz, double upToHz)
    {
        var count = channels[0].Length;
        var buffer = new Complex[2 * (int)BitOperations.RoundUpToPowerOf2((uint)count)];
        var stepHz = sampleRateHz / buffer.Length;
        var power = new double[Math.Min((int)(upToHz / stepHz) + 1, buffer.Length / 2)];
        var window = Window.HannPeriodic(count);
        var times = Generate.LinearRange(0, count - 1);
        foreach (var samples in channels)
        {
            var (intercept, slope) = Fit.Line(times, samples);
            Array.Clear(buffer);
            for (var sample = 0; sample < count; sample++)
            {
                buffer[sample] = (samples[sample] - intercept - (slope * sample)) * window[sample];
            }

            Fourier.Forward(buffer, FourierOptions.NoScaling);
            for (var bin = 0; bin < power.Length; bin++)
            {
                power[bin] += buffer[bin].MagnitudeSquared() / channels.Count;
            }
        }

        var gain = window.Sum() / 2;
        return new AmplitudeSpectrum(stepHz, Array.ConvertAll(power, value => Math.Sqrt(value) / gain));
    }

    internal double PeakNear(double hz, double withinHz) =>
        Microvolts.Where((_, bin) => Math.Abs((bin * StepHz) - hz) <= withinHz).DefaultIfEmpty().Max();
}
