using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;

namespace AoBci.Core.Signals;

/// <summary>
/// Up to eight channels side by side in the lanes of a vector, one vector a sample. A recursive filter cannot be vectorised
/// along time, so it is vectorised across channels.
/// </summary>
internal readonly ref struct ChannelLanes
{
    public const int Width = 8;
    private const int SectionsAtOnce = 4;

    private readonly Span<Vector512<double>> _samples;

    private ChannelLanes(Span<Vector512<double>> samples) => _samples = samples;

    public int Length => _samples.Length;

    /// <summary>
    /// Filters channels as <see cref="Causal"/> does, and keeps sample <paramref name="first"/> and every <paramref name="factor"/>th after it.
    /// One pass does it all, so that the full rate is never written out.
    /// </summary>
    /// <param name="channels">One for each lane, each [1, sample] and of one length.</param>
    /// <param name="filter">Of at most four sections.</param>
    public static ChannelLanes Decimate(ReadOnlySpan<RowMatrix> channels, SosFilter filter, int first, int factor, Scratch scratch)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(filter.Sections.Length, SectionsAtOnce);
        var kept = Unfilled((channels[0].Columns - first + factor - 1) / factor, scratch);
        Gather(new Cascade(filter, 0), channels, first, factor, kept._samples);
        return kept;
    }

    /// <summary>Copies out the last samples of a lane, with zeros for any before its first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadEnd(int lane, Span<double> channel)
    {
        var missing = Math.Max(0, channel.Length - Length);
        channel[..missing].Clear();
        channel = channel[missing..];
        ref var first = ref Lane(lane, Length - channel.Length, channel.Length);
        for (var sample = 0; sample < channel.Length; sample++)
        {
            channel[sample] = Unsafe.Add(ref first, (nint)sample * Width);
        }
    }

    /// <summary>Filters in place as <see cref="CausalFilter"/> does, but the result lacks the constant offset that the first sample would leave.</summary>
    public ChannelLanes Causal(SosFilter filter)
    {
        Run(filter, _samples, backwards: false);
        return this;
    }

    /// <summary>The last <paramref name="count"/> samples, at most, of what <see cref="SosFilter.ZeroPhase"/> gives for a filter that blocks 0 Hz.</summary>
    public ChannelLanes ZeroPhase(SosFilter filter, int count, Scratch scratch)
    {
        var edge = Math.Min(filter.EdgeSamples, Length - 1);
        var padded = Unfilled(Length + (2 * edge), scratch)._samples;
        _samples.CopyTo(padded[edge..]);
        for (var step = 1; step <= edge; step++)
        {
            padded[edge - step] = (2 * _samples[0]) - _samples[step];
            padded[^(edge - step + 1)] = (2 * _samples[^1]) - _samples[^(step + 1)];
        }

        Run(filter, padded, backwards: false);
        var wanted = padded[^(Math.Min(count, Length) + edge)..];
        Run(filter, wanted, backwards: true);
        return new(wanted[..^edge]);
    }

    private static ChannelLanes Unfilled(int length, Scratch scratch) => new(MemoryMarshal.Cast<double, Vector512<double>>(scratch.Take(length * Width)));

    private static void Run(SosFilter filter, Span<Vector512<double>> samples, bool backwards)
    {
        for (var first = 0; first < filter.Sections.Length; first += SectionsAtOnce)
        {
            Run(new Cascade(filter, first), samples, backwards);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(in Cascade cascade, ReadOnlySpan<RowMatrix> channels, int first, int factor, Span<Vector512<double>> kept)
    {
        var length = channels[0].Columns;
        ref double x0 = ref channels[0][0][..length][0], x1 = ref channels[1][0][..length][0], x2 = ref channels[2][0][..length][0], x3 = ref channels[3][0][..length][0];
        ref double x4 = ref channels[4][0][..length][0], x5 = ref channels[5][0][..length][0], x6 = ref channels[6][0][..length][0], x7 = ref channels[7][0][..length][0];
        var (level, count) = (Create(x0, x1, x2, x3, x4, x5, x6, x7), 0);
        Vector512<double> a1 = default, a2 = default, b1 = default, b2 = default, c1 = default, c2 = default, d1 = default, d2 = default;
        for (nint at = 0, next = first; at < length; at++)
        {
            var value = Create(
                Unsafe.Add(ref x0, at), Unsafe.Add(ref x1, at), Unsafe.Add(ref x2, at), Unsafe.Add(ref x3, at),
                Unsafe.Add(ref x4, at), Unsafe.Add(ref x5, at), Unsafe.Add(ref x6, at), Unsafe.Add(ref x7, at));
            value = Step(cascade.B, Step(cascade.A, value - level, ref a1, ref a2), ref b1, ref b2);
            value = Step(cascade.D, Step(cascade.C, value, ref c1, ref c2), ref d1, ref d2);
            if (at == next)
            {
                kept[count++] = value;
                next += factor;
            }
        }
    }

    /// <summary>One section waits on its own last output; four in one pass keep the processor busy meanwhile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Run(in Cascade cascade, Span<Vector512<double>> samples, bool backwards)
    {
        Vector512<double> a1 = default, a2 = default, b1 = default, b2 = default, c1 = default, c2 = default, d1 = default, d2 = default;
        var (start, step) = backwards ? (samples.Length - 1, -1) : (0, 1);
        var level = samples[start];
        for (var index = start; (uint)index < (uint)samples.Length; index += step)
        {
            var value = Step(cascade.B, Step(cascade.A, samples[index] - level, ref a1, ref a2), ref b1, ref b2);
            samples[index] = Step(cascade.D, Step(cascade.C, value, ref c1, ref c2), ref d1, ref d2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Step(in Biquad section, Vector512<double> input, ref Vector512<double> first, ref Vector512<double> second)
    {
        var output = MultiplyAddEstimate(Create(section.B0), input, first);
        first = MultiplyAddEstimate(Create(section.A1), output, MultiplyAddEstimate(Create(section.B1), input, second));
        second = MultiplyAddEstimate(Create(section.A2), output, Create(section.B2) * input);
        return output;
    }

    private ref double Lane(int lane, int first, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)lane, (uint)Width);
        return ref MemoryMarshal.Cast<Vector512<double>, double>(_samples.Slice(first, count))[lane];
    }

    /// <summary>Four sections of a filter from <paramref name="first"/> on; those that it lacks pass the signal unchanged. Feedback is negated beforehand.</summary>
    private readonly struct Cascade(SosFilter filter, int first)
    {
        public readonly Biquad A = At(filter, first), B = At(filter, first + 1), C = At(filter, first + 2), D = At(filter, first + 3);

        private static Biquad At(SosFilter filter, int index) =>
            index < filter.Sections.Length && filter.Sections[index] is var section ? section with { A1 = -section.A1, A2 = -section.A2 } : new(1, 0, 0, 0, 0);
    }
}
