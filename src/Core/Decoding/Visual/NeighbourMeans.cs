using System.Numerics;
using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// Lets targets close in frequency share their trials. The visual system answers them alike but for their stimulus phase φ and a
/// common delay τ, so the mean at one tone, turned by Δφ + 2π·Δf·(latency − τ), estimates the mean at another of the same harmonic.
/// </summary>
internal static class NeighbourMeans
{
    /// <summary>The width of the neighbourhood, in the frequency of the fundamental.</summary>
    private const double WidthHz = 1;
    private const double LeastNearness = 0.01;
    private const double DelayStepSeconds = 0.004;
    private const int DelaySteps = 76;

    /// <summary>Writes the second mean of each response.</summary>
    /// <param name="means">Each tone's own mean before shrinking, [1, 2 × component].</param>
    public static void Fill(ToneResponse[] responses, RowMatrix[] means, ToneSamples[] samples, PooledResponse[] locked, ToneBank bank)
    {
        var (tones, setup) = (bank.Tones, bank.Plan.Setup);
        double Phase(int tone) => tones[tone].Harmonic * double.DegreesToRadians(setup.Targets[bank.TargetOf[tone]].PhaseDegrees ?? 0);
        Link[][] links =
        [
            .. tones.Select((tone, index) => tones
                .Select((other, from) => new Link(from, Nearness(tone, other) * samples[from].Worth, Phase(index) - Phase(from), tone.Hz - other.Hz))
                .Where(link => link.Weight > LeastNearness)
                .ToArray()),
        ];

        var leadSeconds = BestLead(links, responses, setup.LatencySeconds);
        var shared = new double[means[0].Columns];
        var half = shared.Length / 2;
        for (var tone = 0; tone < tones.Length; tone++)
        {
            Array.Clear(shared);
            double total = links[tone].Sum(link => link.Weight), noise = 0;
            foreach (var link in links[tone])
            {
                var mean = means[link.From][0];
                var turn = Complex.FromPolarCoordinates(link.Weight / total, link.Angle(leadSeconds));
                for (var component = 0; component < half; component++)
                {
                    var turned = turn * new Complex(mean[component], -mean[half + component]);
                    shared[component] += turned.Real;
                    shared[half + component] -= turned.Imaginary;
                }

                noise += Math.Pow(link.Weight / total, 2) / samples[link.From].Worth;
            }

            // The pooled variances are over the noise of a typical tone's own mean.
            var ownNoise = 1 / samples.Where(other => other.Count > 0).Average(other => other.Worth);
            double[] gains = [.. locked[tone].Variances.Select(variance => variance > 0 ? variance * ownNoise / ((variance * ownNoise) + noise) : 0)];
            locked[tone].Shrink(shared, gains, responses[tone].Vectors[1]);
        }
    }

    private static double Nearness(Tone tone, Tone other) =>
        tone.Harmonic == other.Harmonic ? Math.Exp(-Math.Pow((tone.Hz - other.Hz) / tone.Harmonic / WidthHz, 2) / 2) : 0;

    /// <summary>The latency − τ, for τ from 0 to 0.3 s, at which neighbours agree best.</summary>
    private static double BestLead(Link[][] links, ToneResponse[] responses, double latencySeconds)
    {
        var agreement = new double[DelaySteps];
        for (var tone = 0; tone < links.Length; tone++)
        {
            foreach (var link in links[tone])
            {
                ReadOnlySpan<double> own = responses[tone].Vectors[0], other = responses[link.From].Vectors[0];
                var half = own.Length / 2;
                var product = new Complex(TensorPrimitives.Dot(own, other), TensorPrimitives.Dot(own[half..], other[..half]) - TensorPrimitives.Dot(own[..half], other[half..]));
                product *= Complex.FromPolarCoordinates(link.Weight, link.Angle(latencySeconds));
                var step = Complex.FromPolarCoordinates(1, -2 * Math.PI * link.HzAbove * DelayStepSeconds);
                for (var delay = 0; delay < DelaySteps; delay++, product *= step)
                {
                    agreement[delay] += product.Real;
                }
            }
        }

        return latencySeconds - (TensorPrimitives.IndexOfMax<double>(agreement) * DelayStepSeconds);
    }

    private readonly record struct Link(int From, double Weight, double PhaseAhead, double HzAbove)
    {
        public double Angle(double leadSeconds) => PhaseAhead + (2 * Math.PI * HzAbove * leadSeconds);
    }
}
