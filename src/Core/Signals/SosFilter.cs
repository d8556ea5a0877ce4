using System.Buffers;
using System.Runtime.CompilerServices;

namespace AoBci.Core.Signals;

/// <summary>An IIR filter as a cascade of second-order sections. Immutable, so any number of threads may share one.</summary>
internal sealed class SosFilter
{
    private readonly Biquad[] _sections;

    internal SosFilter(IEnumerable<Biquad> sections)
    {
        _sections = [.. sections];
        GainAtZeroHz = _sections.Aggregate(1.0, (gain, section) => gain * section.GainAtZeroHz);
        EdgeSamples = 3 * ((2 * _sections.Length) + 1 - _sections.Count(section => section is { B2: 0, A2: 0 }));
    }

    internal ReadOnlySpan<Biquad> Sections => _sections;

    internal double GainAtZeroHz { get; }

    internal int EdgeSamples { get; }

    /// <summary>This filter followed by <paramref name="next"/>.</summary>
    public SosFilter Then(SosFilter next) => new([.. _sections, .. next._sections]);

    /// <summary>A causal filter for one channel, which starts settled on its first sample.</summary>
    public CausalFilter Start() => new(this);

    /// <summary>
    /// Filters forwards and backwards in place, as SciPy's <c>sosfiltfilt</c> does: each end is extended by its point reflection,
    /// and each pass starts settled. The gain is squared. A sample that is not finite spoils the whole result.
    /// </summary>
    public void ZeroPhase(Span<double> samples)
    {
        if (samples.IsEmpty)
        {
            return;
        }

        var edge = Math.Min(EdgeSamples, samples.Length - 1);
        var rented = ArrayPool<double>.Shared.Rent(samples.Length + (2 * edge));
        var padded = rented.AsSpan(0, samples.Length + (2 * edge));
        samples.CopyTo(padded[edge..]);
        for (var step = 1; step <= edge; step++)
        {
            padded[edge - step] = (2 * samples[0]) - samples[step];
            padded[^(edge - step + 1)] = (2 * samples[^1]) - samples[^(step + 1)];
        }

        Span<double> state = stackalloc double[2 * _sections.Length];
        for (var pass = 0; pass < 2; pass++)
        {
            state.Clear();
            Run(padded, padded[0], state);
            padded.Reverse();
        }

        padded.Slice(edge, samples.Length).CopyTo(samples);
        ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>
    /// Transposed direct form II. Filtering the departure from <paramref name="level"/> equals starting settled on that level,
    /// and keeps a huge offset out of the state, where it would cost precision.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Run(Span<double> samples, double level, Span<double> state)
    {
        var sections = _sections;
        var settled = level * GainAtZeroHz;
        foreach (ref var sample in samples)
        {
            var value = sample - level;
            for (var index = 0; index < sections.Length; index++)
            {
                ref readonly var section = ref sections[index];
                var output = (section.B0 * value) + state[2 * index];
                state[2 * index] = (section.B1 * value) + state[(2 * index) + 1] - (section.A1 * output);
                state[(2 * index) + 1] = (section.B2 * value) - (section.A2 * output);
                value = output;
            }

            sample = value + settled;
        }
    }
}
