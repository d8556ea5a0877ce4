using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AoBci.Core.Signals;
using static System.Runtime.Intrinsics.Vector512;

namespace AoBci.Core.Decoding.Spatial;

/// <summary>
/// Mixes channels into signals and filters each causally with a filter of its own. Signals lie side by side in the lanes of a
/// vector whatever their band, so nine bands of one signal cost no more than one band of nine. Immutable.
/// </summary>
internal sealed class FilterBank
{
    private const int Lanes = 8;
    private const int Coefficients = 5;
    private const int SectionsAtOnce = 2;

    // For each group of lanes: B0, B1, B2, −A1 and −A2 of each section in turn.
    private readonly Vector512<double>[][] _groups;

    /// <param name="filters">One for each signal. They must block 0 Hz.</param>
    public FilterBank(IEnumerable<SosFilter> filters) => _groups = [.. filters.Chunk(Lanes).Select(Pack)];

    /// <summary>The number of signals, rounded up to whole vectors.</summary>
    public int Width => _groups.Length * Lanes;

    /// <summary>Each filter starts settled on its first sample.</summary>
    /// <param name="channels">[channel, sample], at least eight samples.</param>
    /// <param name="weights">[channel, <see cref="Width"/>].</param>
    /// <returns>[sample, signal].</returns>
    public RowMatrix Run(RowMatrix channels, RowMatrix weights, Scratch scratch)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(channels.Columns, Lanes);
        var signals = scratch.Take(channels.Columns, Width);
        for (var group = 0; group < _groups.Length; group++)
        {
            Mix(channels, weights, group * Lanes, signals);
            for (var first = 0; first < _groups[group].Length; first += SectionsAtOnce * Coefficients)
            {
                Filter(_groups[group].AsSpan(first), ref signals[0, group * Lanes], signals.Rows, (nuint)Width);
            }
        }

        return signals;
    }

    private static Vector512<double>[] Pack(SosFilter[] filters)
    {
        var sections = (filters.Max(filter => filter.Sections.Length) + SectionsAtOnce - 1) / SectionsAtOnce * SectionsAtOnce;
        var packed = new Vector512<double>[sections * Coefficients];
        for (var lane = 0; lane < filters.Length; lane++)
        {
            for (var section = 0; section < sections; section++)
            {
                var (b0, b1, b2, a1, a2) = section < filters[lane].Sections.Length ? filters[lane].Sections[section] : new Biquad(1, 0, 0, 0, 0);
                foreach (var (index, value) in new[] { b0, b1, b2, -a1, -a2 }.Index())
                {
                    ref var vector = ref packed[(section * Coefficients) + index];
                    vector = vector.WithElement(lane, value);
                }
            }
        }

        return packed;
    }

    /// <summary>Eight samples at a time; the last block steps back over samples already done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mix(RowMatrix channels, RowMatrix weights, int lane, RowMatrix signals)
    {
        var (stride, length, count) = ((nuint)signals.Columns, (nuint)channels.Columns, (nuint)channels.Rows);

        // Reshape refuses a slice of columns, whose rows would not follow one another.
        ref var firstWeight = ref weights.Reshape(channels.Rows, signals.Columns)[0, lane];
        ref var firstSample = ref channels.Reshape(channels.Rows, channels.Columns)[0, 0];
        for (var next = 0; next < channels.Columns; next += Lanes)
        {
            var sample = Math.Min(next, channels.Columns - Lanes);
            Vector512<double> s0 = default, s1 = default, s2 = default, s3 = default, s4 = default, s5 = default, s6 = default, s7 = default;
            for (nuint channel = 0; channel < count; channel++)
            {
                var weight = LoadUnsafe(ref firstWeight, channel * stride);
                ref var x = ref Unsafe.Add(ref firstSample, (channel * length) + (nuint)sample);
                (s0, s1) = (MultiplyAddEstimate(weight, Create(x), s0), MultiplyAddEstimate(weight, Create(Unsafe.Add(ref x, 1)), s1));
                (s2, s3) = (MultiplyAddEstimate(weight, Create(Unsafe.Add(ref x, 2)), s2), MultiplyAddEstimate(weight, Create(Unsafe.Add(ref x, 3)), s3));
                (s4, s5) = (MultiplyAddEstimate(weight, Create(Unsafe.Add(ref x, 4)), s4), MultiplyAddEstimate(weight, Create(Unsafe.Add(ref x, 5)), s5));
                (s6, s7) = (MultiplyAddEstimate(weight, Create(Unsafe.Add(ref x, 6)), s6), MultiplyAddEstimate(weight, Create(Unsafe.Add(ref x, 7)), s7));
            }

            ref var target = ref signals[sample, lane];
            s0.StoreUnsafe(ref target);
            s1.StoreUnsafe(ref target, stride);
            s2.StoreUnsafe(ref target, 2 * stride);
            s3.StoreUnsafe(ref target, 3 * stride);
            s4.StoreUnsafe(ref target, 4 * stride);
            s5.StoreUnsafe(ref target, 5 * stride);
            s6.StoreUnsafe(ref target, 6 * stride);
            s7.StoreUnsafe(ref target, 7 * stride);
        }
    }

    /// <summary>Two sections in direct form I, in which a sample waits for only one product of the sample before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Filter(ReadOnlySpan<Vector512<double>> c, ref double samples, int count, nuint stride)
    {
        Vector512<double> c0 = c[0], c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5], c6 = c[6], c7 = c[7], c8 = c[8], c9 = c[9];
        Vector512<double> x1 = default, x2 = default, y1 = default, y2 = default, z1 = default, z2 = default;
        var level = LoadUnsafe(ref samples);
        for (nuint at = 0, end = (nuint)count * stride; at < end; at += stride)
        {
            var x = LoadUnsafe(ref samples, at) - level;
            var y = MultiplyAddEstimate(c3, y1, MultiplyAddEstimate(c4, y2, MultiplyAddEstimate(c0, x, MultiplyAddEstimate(c1, x1, c2 * x2))));
            var z = MultiplyAddEstimate(c8, z1, MultiplyAddEstimate(c9, z2, MultiplyAddEstimate(c5, y, MultiplyAddEstimate(c6, y1, c7 * y2))));
            z.StoreUnsafe(ref samples, at);
            (x2, x1, y2, y1, z2, z1) = (x1, x, y1, y, z1, z);
        }
    }
}
