using System.Numerics;
using System.Numerics.Tensors;
using AoBci.Core.Signals;
using MathNet.Numerics.IntegralTransforms;

namespace AoBci.Core.Decoding.Visual;

/// <summary>What each target's mean response holds apart from its listed tones, cleaned of noise by a Wiener gain for each frequency and component.</summary>
internal static class RemainderTemplates
{
    /// <summary>The width over which the level of the response is pooled.</summary>
    private const double PoolingHz = 8;

    /// <summary>A copy of a scaled mean, [component, sample], without its projection on the target's tones.</summary>
    public static RowMatrix WithoutTones(RowMatrix mean, int coveredSamples, ToneBank bank, int target, Scratch scratch)
    {
        using var scope = scratch.Open();
        var remainder = mean.Copy();
        var covered = remainder.SliceColumns(0, coveredSamples);
        var waves = bank.WavesOf(target, coveredSamples);
        var basis = Products.Multiply(Whitening.Of(Products.Gram(waves, scratch), scratch), waves, scratch);
        covered.Add(Products.Multiply(Products.Cross(covered, basis, scratch), basis, scratch), -1);
        return remainder;
    }

    /// <summary>Cleans each target's remainder, [component, sample], in place. All their noise has the spectrum <paramref name="noise"/>.</summary>
    public static void Clean(RowMatrix[] remainders, IReadOnlyList<TargetSum> sums, NoiseSpectrum noise, VisualPlan plan, Scratch scratch)
    {
        using var scope = scratch.Open();
        var (components, samples) = (remainders[0].Rows, remainders[0].Columns);

        // Padding keeps the gains from wrapping the window's end on to its start.
        var length = (int)BitOperations.RoundUpToPowerOf2((uint)(1.5 * samples));
        var binHz = plan.RateHz / length;
        var bins = Math.Min(length / 2, (int)(plan.Band.HighHz / binHz) + 1);
        var levels = noise.At([.. Enumerable.Range(0, bins).Select(bin => bin * binHz)], scratch);
        Complex[][][] spectra = [.. remainders.Select(remainder => Enumerable.Range(0, components).Select(component => Transform(remainder[component], length)).ToArray())];
        double Power(int target, int component, int bin) =>
            (spectra[target][component][bin] * Complex.Conjugate(spectra[target][component][bin])).Real / levels[component, bin] / Math.Max(1, sums[target].CoveredSamples);

        var pooled = PooledExcess(components, bins, binHz, (component, bin) =>
            Enumerable.Range(0, sums.Count).Where(target => sums[target].CoveredSamples > 0).Average(target => Power(target, component, bin)), scratch);
        double[] powers = new double[components], gains = new double[components], variances = new double[components];
        for (var target = 0; target < remainders.Length; target++)
        {
            for (var bin = 0; bin < bins; bin++)
            {
                for (var component = 0; component < components; component++)
                {
                    powers[component] = Power(target, component, bin);
                }

                ResponseStrength.OfLines.Update(pooled[bin], powers, 2, gains, variances);
                for (var component = 0; component < components; component++)
                {
                    // Twice the gain stands in for the negative frequencies.
                    spectra[target][component][bin] *= bin * binHz < plan.Band.LowHz ? 0 : 2 * gains[component];
                }
            }

            for (var component = 0; component < components; component++)
            {
                var spectrum = spectra[target][component];
                spectrum.AsSpan(bins).Clear();
                Fourier.Inverse(spectrum, FourierOptions.Matlab);
                for (var sample = 0; sample < samples; sample++)
                {
                    remainders[target][component, sample] = spectrum[sample].Real;
                }
            }

            sums[target].ScaleSamples(remainders[target]);
        }
    }

    /// <summary>[bin, component]: by how much the targets' power near each bin exceeds the noise's.</summary>
    private static RowMatrix PooledExcess(int components, int bins, double binHz, Func<int, int, double> meanPower, Scratch scratch)
    {
        double[] kernel = [.. Enumerable.Range(1 - bins, (2 * bins) - 1).Select(offset => Math.Exp(-Math.Pow(offset * binHz / PoolingHz, 2) / 2))];
        var pooled = scratch.Take(bins, components);
        for (var component = 0; component < components; component++)
        {
            double[] powers = [.. Enumerable.Range(0, bins).Select(bin => meanPower(component, bin))];
            for (var bin = 0; bin < bins; bin++)
            {
                var weights = kernel.AsSpan(bins - 1 - bin, bins);
                pooled[bin, component] = Math.Max(0, (TensorPrimitives.Dot<double>(weights, powers) / TensorPrimitives.Sum<double>(weights)) - 1);
            }
        }

        return pooled;
    }

    private static Complex[] Transform(ReadOnlySpan<double> signal, int length)
    {
        var spectrum = new Complex[length];
        for (var sample = 0; sample < signal.Length; sample++)
        {
            spectrum[sample] = signal[sample];
        }

        Fourier.Forward(spectrum, FourierOptions.Matlab);
        return spectrum;
    }
}
