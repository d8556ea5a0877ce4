using System.Globalization;

namespace AoBci.Core.Recordings.Edf;

/// <summary>The narrowest physical range that holds a channel and fits the header's eight characters.</summary>
internal sealed class EdfRange
{
    private const double Widest = 9_999_999;

    private double _least = Widest;
    private double _most = -Widest;

    /// <summary>How many samples lie beyond any range, or are not numbers.</summary>
    public long Clipped { get; private set; }

    public double Low => Rounded(Math.Clamp(Math.Min(_least, _most), -Widest, Widest - 1), Math.Floor);

    public double High => Rounded(_most > _least ? _most : Low + 1, Math.Ceiling);

    public static string Text(double bound) => bound.ToString("0.#####", CultureInfo.InvariantCulture);

    public void Include(ReadOnlySpan<double> samples)
    {
        foreach (var sample in samples)
        {
            Clipped += Math.Abs(sample) <= Widest ? 0 : 1;
            var held = double.IsFinite(sample) ? Math.Clamp(sample, -Widest, Widest) : 0;
            (_least, _most) = (held < _least ? held : _least, held > _most ? held : _most);
        }
    }

    private static double Rounded(double value, Func<double, double> outward) =>
        Enumerable.Range(0, 6).Reverse().Select(decimals => outward(value * Math.Pow(10, decimals)) / Math.Pow(10, decimals)).First(bound => Text(bound).Length <= 8);
}
