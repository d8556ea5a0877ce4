using System.Numerics.Tensors;

namespace AoBci.Core.Decoding.Classifiers;

internal static class MutualInformation
{
    private const int GridPoints = 64;

    /// <summary>
    /// What one feature tells about which of two equally likely classes a point is from: ½ Σ_c ∫ p(x|c) log₂(p(x|c) / p(x)) dx,
    /// from 0 to 1 bit. Each density is a Gaussian Parzen estimate of width σ (4 / 3n)^⅕ (Ang et al. 2008).
    /// </summary>
    public static double Bits(double[] first, double[] second)
    {
        var (firstWidth, secondWidth) = (Width(first), Width(second));
        var low = Math.Min(first.Min() - (3 * firstWidth), second.Min() - (3 * secondWidth));
        var spacing = (Math.Max(first.Max() + (3 * firstWidth), second.Max() + (3 * secondWidth)) - low) / (GridPoints - 1);
        if (!(spacing > 0))
        {
            return 0;
        }

        static double Share(double own, double other) => own > 0 ? own * Math.Log2(2 * own / (own + other)) / 2 : 0;
        return Density(first, firstWidth, low, spacing).Zip(Density(second, secondWidth, low, spacing), (p, q) => Share(p, q) + Share(q, p)).Sum();
    }

    private static double Width(double[] values) => TensorPrimitives.StdDev<double>(values) * Math.Pow(4.0 / (3 * values.Length), 0.2);

    private static double[] Density(double[] values, double width, double low, double spacing)
    {
        // A bump narrower than the grid could fall between its points.
        width = Math.Max(width, spacing / 2);
        var (density, bumps) = (new double[GridPoints], new double[values.Length]);
        for (var point = 0; point < GridPoints; point++)
        {
            TensorPrimitives.Subtract(values, low + (point * spacing), bumps);
            TensorPrimitives.Multiply<double>(bumps, bumps, bumps);
            TensorPrimitives.Multiply(bumps, -0.5 / (width * width), bumps);
            TensorPrimitives.Exp<double>(bumps, bumps);
            density[point] = TensorPrimitives.Sum<double>(bumps);
        }

        TensorPrimitives.Divide(density, density.Sum(), density);
        return density;
    }
}
