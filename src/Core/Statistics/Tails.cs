using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace AoBci.Core.Statistics;

/// <summary>Upper tails, computed directly so that a small p keeps its digits.</summary>
internal static class Tails
{
    public static double OfF(double f, double df1, double df2) => SpecialFunctions.BetaRegularized(df2 / 2, df1 / 2, df2 / (df2 + (df1 * f)));

    public static double BothOfT(double t, double df) => OfF(t * t, 1, df);

    /// <summary>The t that is exceeded, either way, with probability <paramref name="alpha"/>.</summary>
    public static double CriticalT(double alpha, double df) => Crossing(t => BothOfT(t, df) - alpha, 0);

    /// <summary>Where a falling function, which is not negative at <paramref name="from"/>, reaches zero.</summary>
    public static double Crossing(Func<double, double> falling, double from)
    {
        var step = 1.0;
        for (; falling(from + step) > 0; step *= 2)
        {
            from += step;
        }

        return Bisection.FindRoot(falling, from, from + step, 1e-10 * Math.Max(1, Math.Abs(from)), 200);
    }
}
