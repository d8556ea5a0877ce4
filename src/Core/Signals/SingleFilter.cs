using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AoBci.Core.Signals;

/// <summary>Filtering of long signals that are kept in single precision. The filter's state is double, and no copy is made.</summary>
internal static class SingleFilter
{
    /// <summary>As <see cref="SosFilter.ZeroPhase"/>.</summary>
    public static void ZeroPhaseInPlace(this SosFilter filter, Span<float> samples)
    {
        if (samples.IsEmpty)
        {
            return;
        }

        var edge = Math.Min(filter.EdgeSamples, samples.Length - 1);
        Span<double> head = stackalloc double[edge], tail = stackalloc double[edge], state = stackalloc double[2 * filter.Sections.Length];
        for (var step = 1; step <= edge; step++)
        {
            head[edge - step] = (2.0 * samples[0]) - samples[step];
            tail[step - 1] = (2.0 * samples[^1]) - samples[^(step + 1)];
        }

        var level = edge > 0 ? head[0] : samples[0];
        filter.Run(head, level, state);
        Run(filter, samples, level, state);
        filter.Run(tail, level, state);

        tail.Reverse();
        samples.Reverse();
        state.Clear();
        level = edge > 0 ? tail[0] : samples[0];
        filter.Run(tail, level, state);
        Run(filter, samples, level, state);
        samples.Reverse();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run(SosFilter filter, Span<float> samples, double level, Span<double> state)
    {
        Span<double> block = stackalloc double[1024];
        for (; !samples.IsEmpty; samples = samples[block.Length..])
        {
            block = block[..Math.Min(block.Length, samples.Length)];
            TensorPrimitives.ConvertTruncating<float, double>(samples[..block.Length], block);
            filter.Run(block, level, state);
            TensorPrimitives.ConvertTruncating<double, float>(block, samples);
        }
    }
}
