using System.Numerics.Tensors;
using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Visual;
using AoBci.Core.Signals;
using MathNet.Numerics.Distributions;

namespace AoBci.Core.Tests.Decoding.Visual;

/// <summary>One made-up person: steady-state responses under mixed 1/f noise, alpha, sensor noise, 50 Hz mains and DC offsets.</summary>
internal sealed record GeneratedEeg(int Person = 1)
{
    private const double LatencySeconds = 0.14;
    private const double DelaySeconds = 0.11;
    private const double MainsHz = 50;
    private static readonly double[] NoiseCornersHz = [0.5, 2, 8, 32];

    public double[][] FrequenciesHz { get; init; } = [[6], [5], [60.0 / 14], [60.0 / 11]];

    /// <summary>The amplitude of each harmonic, the fundamental first.</summary>
    public double[] HarmonicMicrovolts { get; init; } = [3, 1.5];

    public int Channels { get; init; } = 6;

    public double RateHz { get; init; } = 250;

    public double WindowSeconds { get; init; } = 2;

    /// <summary>The standard deviation of the response's delay from trial to trial; a period or more leaves no phase locking.</summary>
    public double JitterSeconds { get; init; } = 0.003;

    public VisualSetup Setup => new([.. FrequenciesHz.Select((hz, target) => new VisualTarget($"T{target}", hz))], RateHz, WindowSeconds)
    {
        LatencySeconds = LatencySeconds,
        MainsHz = MainsHz,
    };

    /// <summary>Each target in turn, <paramref name="each"/> times over, with the stretch that the epochs were cut from.</summary>
    public Calibration Run(int each, int seed)
    {
        var (head, random, layout) = (new Random(Person), new Random((1000 * Person) + seed), Setup.Layout);
        var (trials, spacing) = (each * FrequenciesHz.Length, layout.LeadInSamples + layout.OffsetSamples + layout.WindowSamples);
        double[][] eeg = [.. Enumerable.Range(0, Channels).Select(_ => Normal.Samples(random, 1e4 * head.NextDouble(), Math.Sqrt(RateHz / 250)).Take(trials * spacing).ToArray())];
        double[] Pattern(double mean, double spread) => [.. Normal.Samples(head, mean, spread).Take(Channels)];
        void Mix(double[] pattern, double[] source, int start)
        {
            foreach (var (channel, weight) in eeg.Zip(pattern))
            {
                var part = channel.AsSpan(start, source.Length);
                TensorPrimitives.MultiplyAdd(source, weight, part, part);
            }
        }

        double[] Noise(SosFilter filter)
        {
            var noise = new double[eeg[0].Length];
            Normal.Samples(random, noise, 0, 1);
            noise[0] = 0;
            filter.Start().Process(noise);
            var scale = Math.Sqrt(noise.Average(sample => sample * sample));
            return [.. noise.Select(sample => sample / scale)];
        }

        var sources = Math.Min(2 * Channels, 24);
        for (var source = 0; source < sources + NoiseCornersHz.Length; source++)
        {
            var pattern = source < sources ? Pattern(0, 8 / Math.Sqrt(sources)) : Pattern(4, 0.5);
            Mix(pattern, Noise(Butterworth.LowPass(1, NoiseCornersHz[source % NoiseCornersHz.Length], RateHz)), 0);
        }

        Mix(Pattern(4, 2), Noise(Butterworth.BandPass(2, new Band(9, 11), RateHz)), 0);
        Mix(Pattern(0, 10), Wave(MainsHz, 1, 0, eeg[0].Length), 0);
        double[][] patterns = [.. HarmonicMicrovolts.Select(_ => Pattern(0.7, 0.4))];
        double[] phases = [.. FrequenciesHz.Select(_ => Normal.Sample(head, 0, 0.6))];
        var epochs = new List<LabelledEpoch>();
        for (var trial = 0; trial < trials; trial++)
        {
            var (target, onset) = (trial % FrequenciesHz.Length, (trial * spacing) + layout.LeadInSamples);
            var (gain, delay) = (LogNormal.Sample(random, 0, 0.2), Normal.Sample(random, DelaySeconds, JitterSeconds));
            foreach (var (index, microvolts) in HarmonicMicrovolts.Index())
            {
                foreach (var hz in FrequenciesHz[target].Select(hz => hz * (index + 1)))
                {
                    Mix(patterns[index], Wave(hz, gain * microvolts, phases[target] - (2 * Math.PI * hz * delay), spacing - layout.LeadInSamples), onset);
                }
            }

            epochs.Add(new(layout.Cut(onset, 0, eeg[0].Length, (first, count) => [.. eeg.Select(channel => channel.AsSpan((int)first, count).ToArray())])!, target));
        }

        return new Calibration(epochs, [eeg]);
    }

    private double[] Wave(double hz, double amplitude, double phase, int samples) =>
        [.. Enumerable.Range(0, samples).Select(sample => amplitude * Math.Sin((2 * Math.PI * hz * sample / RateHz) + phase))];
}
