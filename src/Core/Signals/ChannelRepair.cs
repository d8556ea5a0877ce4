using System.Numerics.Tensors;

namespace AoBci.Core.Signals;

/// <summary>
/// Mends one channel of an epoch before it is filtered, since a filter would spread a fault over all of it. Works on the steps
/// between samples: one that is not a number, or far larger than the window's typical step, is set to zero, which bridges
/// a gap, a spike and an electrode's pop alike. Blinks are too slow to count, and the signal's scale plays no part.
/// </summary>
internal static class ChannelRepair
{
    private const int WindowBlocks = 12;
    private const int ShortestBlock = 8;
    private const double ArtefactSteps = 20;
    private const double SwampingStepMicrovolts = 100;
    private const double ImpossibleStepMicrovolts = 1e12;

    /// <param name="samples">The lead-in, then a window of at least two samples.</param>
    /// <param name="damage">How much of the window is beyond use.</param>
    /// <returns><paramref name="samples"/> if they are sound, or else a mended copy that starts at zero.</returns>
    public static ReadOnlySpan<double> Mend(ReadOnlySpan<double> samples, int leadIn, Scratch scratch, out ChannelDamage damage)
    {
        var mended = scratch.Take(samples.Length);
        mended[0] = 0;
        TensorPrimitives.Subtract(samples[1..], samples[..^1], mended[1..]);
        var window = mended[(leadIn + 1)..];
        var block = Math.Min(window.Length, Math.Max(ShortestBlock, window.Length / WindowBlocks));
        var typical = TypicalStep(window, block, scratch, out var held);
        var limit = Math.Min(ArtefactSteps * typical, ImpossibleStepMicrovolts);

        // An artefact that fills the window is typical of it, and only the lead-in gives it away.
        if (typical > SwampingStepMicrovolts && TypicalStep(mended[..leadIn], block, scratch, out _) * ArtefactSteps is > 0 and var quiet && quiet < typical)
        {
            limit = Math.Min(limit, quiet);
        }

        if (Math.Abs(TensorPrimitives.MaxMagnitude<double>(mended)) <= limit)
        {
            damage = new(0, held, 0);
            return samples;
        }

        double missing = 0, artefact = 0, level = 0;
        for (var index = 0; index < mended.Length; index++)
        {
            var step = mended[index];
            if (Math.Abs(step) <= limit)
            {
                level += step;
            }
            else if (index > leadIn)
            {
                (double.IsFinite(step) ? ref artefact : ref missing) += 1.0 / window.Length;
            }

            mended[index] = level;
        }

        damage = new(missing, held, artefact);
        return mended;
    }

    /// <summary>The median, over the blocks that move, of the mean absolute step; 0 if there are none.</summary>
    private static double TypicalStep(ReadOnlySpan<double> steps, int block, Scratch scratch, out double heldShare)
    {
        var means = scratch.Take(steps.Length / block);
        int moving = 0, held = 0;
        for (var index = 0; index < means.Length; index++)
        {
            var part = steps.Slice(index * block, block);
            var mean = TensorPrimitives.SumOfMagnitudes(part) / block;
            mean = double.IsFinite(mean) ? mean : MeanOfFinite(part);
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

    private static double MeanOfFinite(ReadOnlySpan<double> steps)
    {
        double sum = 0, count = 0;
        foreach (var step in steps)
        {
            (sum, count) = double.IsFinite(step) ? (sum + Math.Abs(step), count + 1) : (sum, count);
        }

        return sum / count;
    }
}
