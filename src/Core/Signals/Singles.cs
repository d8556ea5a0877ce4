using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AoBci.Core.Signals;

internal static class Singles
{
    /// <summary>For millions of short spans, where the library's dot product costs several times its sums, and more before it is optimised.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Dot(ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        var wideFirst = MemoryMarshal.Cast<float, Vector<float>>(first);
        var wideSecond = MemoryMarshal.Cast<float, Vector<float>>(second);
        var sums = Vector<float>.Zero;
        for (var at = 0; at < wideFirst.Length; at++)
        {
            sums += wideFirst[at] * wideSecond[at];
        }

        var sum = Vector.Sum(sums);
        for (var at = wideFirst.Length * Vector<float>.Count; at < first.Length; at++)
        {
            sum += first[at] * second[at];
        }

        return sum;
    }
}
