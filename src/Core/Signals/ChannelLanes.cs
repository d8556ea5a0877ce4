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
    private static readonly Biquad PassThrough = new(1, 0, 0, 0, 0);

    private readonly Span<Vector512<double>> _samples;

    private ChannelLanes(Span<Vector512<double>> samples) => _samples = samples;

    public int Length => _samples.Length;

    /// <summary>Silent lanes.</summary>
    public static ChannelLanes Take(int length, Scratch scratch)
    {
        var lanes = Unfilled(length, scratch);
        lanes._samples.Clear();
        return lanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int lane, ReadOnlySpan<double> channel)
    {
        ref var first = ref Lane(lane, 0, channel.Length);
        for (var sample = 0; sample < channel.Length; sample++)
        {
            Unsafe.Add(ref first, (nint)sample * Width) = channel[sample];
        }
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

    /// <summary>Keeps, in place, sample <paramref name="first"/> and every <paramref name="factor"/>th after it.</summary>
    public ChannelLanes Decimate(int first, int factor)
    {
        var kept = 0;
        for (var sample = first; sample < Length; sample += factor)
        {
            _samples[kept++] = _samples[sample];
        }

        return new(_samples[..kept]);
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
        Span<Biquad> group = stackalloc Biquad[SectionsAtOnce];
        for (var first = 0; first < filter.Sections.Length; first += SectionsAtOnce)
        {
            group.Fill(PassThrough);
            filter.Sections.Slice(first, Math.Min(SectionsAtOnce, filter.Sections.Length - first)).CopyTo(group);
            RunGroup(group[0], group[1], group[2], group[3], samples, backwards);
        }
    }

    /// <summary>One section waits on its own last output; four in one pass keep the processor busy meanwhile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RunGroup(in Biquad a, in Biquad b, in Biquad c, in Biquad d, Span<Vector512<double>> samples, bool backwards)
    {
        Vector512<double> a1 = default, a2 = default, b1 = default, b2 = default, c1 = default, c2 = default, d1 = default, d2 = default;
        var (start, step) = backwards ? (samples.Length - 1, -1) : (0, 1);
        var level = samples[start];
        for (var index = start; (uint)index < (uint)samples.Length; index += step)
        {
            var value = Step(a, samples[index] - level, ref a1, ref a2);
            value = Step(b, value, ref b1, ref b2);
            value = Step(c, value, ref c1, ref c2);
            samples[index] = Step(d, value, ref d1, ref d2);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Step(in Biquad section, Vector512<double> input, ref Vector512<double> first, ref Vector512<double> second)
    {
        var output = MultiplyAddEstimate(Create(section.B0), input, first);
        first = MultiplyAddEstimate(Create(section.A1), -output, MultiplyAddEstimate(Create(section.B1), input, second));
        second = MultiplyAddEstimate(Create(section.A2), -output, Create(section.B2) * input);
        return output;
    }

    private ref double Lane(int lane, int first, int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)lane, (uint)Width);
        return ref MemoryMarshal.Cast<Vector512<double>, double>(_samples.Slice(first, count))[lane];
    }
}
