using System.Numerics;
using System.Runtime.CompilerServices;

namespace AoBci.Core.Signals;

/// <summary>
/// Mends one channel of an epoch before it is filtered, since a filter would spread a fault over all of it. Works on the steps
/// between samples: one that is not a number, or far larger than the window's typical step, is dropped, which bridges
/// a gap, a spike and an electrode's pop alike. Blinks are too slow to count, and the signal's scale plays no part.
/// </summary>
internal static class ChannelRepair
{
    private const int WindowBlocks = 12;
    private const int ShortestBlock = 8;
    private const double ArtefactSteps = 20;
    private const double SwampingStepMicrovolts = 100;
    private const double ImpossibleStepMicrovolts = 1e12;

    /// <summary><paramref name="samples"/> if they are sound, or else their <see cref="MendedCopy"/>.</summary>
    public static ReadOnlySpan<double> Mend(ReadOnlySpan<double> samples, int leadIn, Scratch scratch, out ChannelDamage damage) =>
        MendedCopy(samples, leadIn, scratch, out damage) is { } mended ? mended[0] : samples;

    /// <param name="samples">The lead-in, then a window of at least two samples.</param>
    /// <param name="damage">How much of the window is beyond use.</param>
    /// <returns>[1, sample], starting at zero; null if there is nothing to mend.</returns>
    public static RowMatrix? MendedCopy(ReadOnlySpan<double> samples, int leadIn, Scratch scratch, out ChannelDamage damage)
    {
        var windowSteps = samples.Length - leadIn - 1;
        var block = Math.Min(windowSteps, Math.Max(ShortestBlock, windowSteps / WindowBlocks));
        var typical = TypicalStep(samples[leadIn..], block, scratch, out var held, out var largest);
        var limit = Math.Min(ArtefactSteps * typical, ImpossibleStepMicrovolts);

        // An artefact that fills the window is typical of it, and only the lead-in gives it away.
        if (typical > SwampingStepMicrovolts && TypicalStep(samples[..(leadIn + 1)], block, scratch, out _, out _) * ArtefactSteps is > 0 and var quiet && quiet < typical)
        {
            limit = Math.Min(limit, quiet);
        }

        damage = new(0, held, 0);
        if (largest <= limit && Steps(samples[..(leadIn + 1)]).Largest <= limit)
        {
            return null;
        }

        var mended = scratch.Take(1, samples.Length);
        double missing = 0, artefact = 0, level = 0, lastSound = samples[0];
        for (var index = 0; index < samples.Length; index++)
        {
            var step = index == 0 ? 0 : samples[index] - samples[index - 1];
            if (!(Math.Abs(step) <= limit))
            {
                (double.IsFinite(step) ? ref artefact : ref missing) += index > leadIn ? 1.0 / windowSteps : 0;

                // After a gap or a spike the signal comes back near where it left, and is rejoined with no offset.
                step = samples[index] - lastSound;
            }

            (level, lastSound) = Math.Abs(step) <= limit ? (level + step, samples[index]) : (level, lastSound);
            mended[0, index] = level;
        }

        damage = new(missing, held, artefact);
        return mended;
    }

    /// <summary>The median, over the blocks that move, of the mean absolute step; 0 if there are none.</summary>
    private static double TypicalStep(ReadOnlySpan<double> samples, int block, Scratch scratch, out double heldShare, out double largest)
    {
        using var scope = scratch.Open();
        var means = scratch.Take((samples.Length - 1) / block);
        int moving = 0, held = 0;
        largest = Steps(samples[(means.Length * block)..]).Largest;
        for (var index = 0; index < means.Length; index++)
        {
            var part = samples.Slice(index * block, block + 1);
            var steps = Steps(part);
            largest = Math.Max(largest, steps.Largest);
            var mean = double.IsFinite(steps.Sum) ? steps.Sum / block : MeanOfFiniteSteps(part);
            if (mean == 0)
            {
                held++;
            }
            else if (double.IsFinite(mean))
            {
                means[moving++] = mean;
            }
        }

        heldShare = held / Math.Max(1.0, means.Length);
        means[..moving].Sort();
        return moving == 0 ? 0 : means[(moving - 1) / 2];
    }

    /// <summary>The sum and the largest of the absolute steps, in one pass; both are NaN if any step is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Sum, double Largest) Steps(ReadOnlySpan<double> samples)
    {
        Vector<double> sums = default, maxima = default;
        for (; samples.Length > Vector<double>.Count; samples = samples[Vector<double>.Count..])
        {
            var steps = Vector.Abs(new Vector<double>(samples[1..]) - new Vector<double>(samples));
            (sums, maxima) = (sums + steps, Vector.MaxNative(maxima, steps));
        }

        double sum = Vector.Sum(sums), largest = 0;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            var step = lane + 1 < samples.Length ? Math.Abs(samples[lane + 1] - samples[lane]) : 0;
            (sum, largest) = (sum + step, double.MaxNative(largest, double.MaxNative(maxima[lane], step)));
        }

        return (sum, double.IsNaN(sum) ? sum : largest);
    }

    private static double MeanOfFiniteSteps(ReadOnlySpan<double> samples)
    {
        double sum = 0, count = 0;
        for (var index = 1; index < samples.Length; index++)
        {
            var step = Math.Abs(samples[index] - samples[index - 1]);
            (sum, count) = double.IsFinite(step) ? (sum + step, count + 1) : (sum, count);
        }

        return sum / count;
    }
}
