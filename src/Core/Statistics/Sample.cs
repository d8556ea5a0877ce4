using MathNet.Numerics.Statistics;

namespace AoBci.Core.Statistics;

/// <summary>What every test asks of its data. A value that is not finite is a missing one.</summary>
internal static class Sample
{
    // A spread this far below the values themselves is rounding error.
    private const double RelativePrecision = 1e-12;
    private const double Largest = 1e100;

    public static bool IsPresent(double value) => Math.Abs(value) < Largest;

    public static double Variance(IEnumerable<double> values) => values.Variance();

    /// <exception cref="InputException">There are fewer than <paramref name="fewest"/>.</exception>
    public static double[] Present(IEnumerable<double> values, int fewest, Observed unit) => Enough([.. values.Where(IsPresent)], fewest, unit, "with a value in each group");

    /// <summary>The rows that have every value.</summary>
    /// <exception cref="InputException">There are fewer than <paramref name="fewest"/>.</exception>
    public static double[][] Complete(IReadOnlyList<double[]> rows, int fewest, Observed unit) => rows.Any(row => row.Length != rows[0].Length)
        ? throw new ArgumentException("The rows differ in length.", nameof(rows))
        : Enough([.. rows.Where(row => row.All(IsPresent))], fewest, unit, "with no value missing");

    /// <inheritdoc cref="Complete"/>
    public static double[][] Pairs(IReadOnlyList<double> first, IReadOnlyList<double> second, int fewest, Observed unit) => first.Count == second.Count
        ? Complete([.. first.Zip(second, (a, b) => new[] { a, b })], fewest, unit)
        : throw new ArgumentException("Paired samples differ in length.", nameof(second));

    public static bool Varies(double variance, IEnumerable<double> values) => Math.Sqrt(variance) > RelativePrecision * values.Max(Math.Abs);

    public static InputException Constant(string what) => new($"{what}, so there is no spread to test against. Check that the right values were given.");

    private static T[] Enough<T>(T[] found, int fewest, Observed unit, string which) => found.Length >= fewest
        ? found
        : throw new InputException($"The test needs at least {fewest} {$"{unit}".ToLowerInvariant()} {which}, and has {found.Length}. Add more, or fill in what is missing.");
}
