namespace AoBci.Core.Statistics;

/// <summary>A value with its 95% interval, whose ends are null where the data cannot give them.</summary>
internal sealed record Estimate(double Value, double? Low = null, double? High = null)
{
    public const double Alpha = 0.05;

    /// <summary>The value ± t · its standard error.</summary>
    public static Estimate Around(double value, double standardError, double df, double alpha = Alpha)
    {
        var margin = Tails.CriticalT(alpha, df) * standardError;
        return new(value, value - margin, value + margin);
    }

    /// <summary>The mean of independent values.</summary>
    public static Estimate MeanOf(IReadOnlyList<double> values) =>
        values.Count < 2 ? new(values.Average()) : Around(values.Average(), Math.Sqrt(Sample.Variance(values) / values.Count), values.Count - 1);

    public string ToString(string format) => Low is { } low && High is { } high
        ? $"{Value.ToString(format, null)} ({low.ToString(format, null)} to {high.ToString(format, null)})"
        : Value.ToString(format, null);
}
