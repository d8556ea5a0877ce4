using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace AoBci.Core.Statistics;

/// <summary>Effect sizes, with the intervals that come from inverting the noncentral t and F distributions.</summary>
internal static class EffectSizes
{
    // Beyond this the sums below grow long, and the effect is past all doubt.
    private const double LargestNoncentrality = 1e6;
    private const int Steps = 4000;

    /// <summary>Cohen's d, given the t that tests it: d = t · <paramref name="scale"/>.</summary>
    public static Estimate CohensD(double t, double df, double scale)
    {
        double Bound(double share) => Tails.Crossing(shift => NoncentralT(Math.Abs(t), df, shift) - share, -10) * scale * (t < 0 ? -1 : 1);
        if (t * t > LargestNoncentrality)
        {
            return new(t * scale);
        }

        var (inner, outer) = (Bound(1 - (Estimate.Alpha / 2)), Bound(Estimate.Alpha / 2));
        return new(t * scale, Math.Min(inner, outer), Math.Max(inner, outer));
    }

    /// <summary>An end is λ / (λ + df1 + df2 + 1), for the noncentrality λ at which this F is just plausible.</summary>
    public static Estimate PartialEtaSquared(double f, double df1, double df2)
    {
        double Bound(double share)
        {
            var lambda = NoncentralF(f, df1, df2, 0) <= share ? 0 : Tails.Crossing(shift => NoncentralF(f, df1, df2, shift) - share, 0);
            return lambda / (lambda + df1 + df2 + 1);
        }

        var value = f * df1 / ((f * df1) + df2);
        return f * df1 > LargestNoncentrality ? new(value) : new(value, Bound(1 - (Estimate.Alpha / 2)), Bound(Estimate.Alpha / 2));
    }

    /// <summary>P(T ≤ t) = E[Φ(t·s − shift)], where df·s² is χ².</summary>
    private static double NoncentralT(double t, double df, double shift)
    {
        var (from, to) = (Math.Max(0, 1 - (8 / Math.Sqrt(df))), 1 + (8 / Math.Sqrt(df)));
        double sum = 0, total = 0;
        for (var step = 0; step < Steps; step++)
        {
            var s = from + ((to - from) * (step + 0.5) / Steps);
            var density = Math.Exp(((df - 1) * Math.Log(s)) - (df * ((s * s) - 1) / 2));
            (sum, total) = (sum + (density * Normal.CDF(0, 1, (t * s) - shift)), total + density);
        }

        return sum / total;
    }

    /// <summary>P(F ≤ f), a Poisson mixture of beta distributions.</summary>
    private static double NoncentralF(double f, double df1, double df2, double lambda)
    {
        var (x, mean, sum) = (df1 * f / ((df1 * f) + df2), Math.Max(lambda / 2, 1e-300), 0.0);
        var reach = 10 + (8 * Math.Sqrt(mean));
        for (var term = (int)Math.Max(0, mean - reach); term < mean + reach; term++)
        {
            sum += Math.Exp(Poisson.PMFLn(mean, term)) * SpecialFunctions.BetaRegularized((df1 / 2) + term, df2 / 2, x);
        }

        return sum;
    }
}
