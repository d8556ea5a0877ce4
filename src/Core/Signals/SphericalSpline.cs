using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace AoBci.Core.Signals;

/// <summary>The smooth surface through values at electrodes on a sphere (Perrin et al. 1989). Places are those of <see cref="Electrodes"/>.</summary>
internal sealed class SphericalSpline
{
    private const int Terms = 50;
    private const double Smoothing = 1e-5;
    private const double HeadRadiusCentimetres = 9.5;

    // The ring through Fpz, T7 and Oz is the sphere's equator.
    private const double EquatorRadius = 0.8;

    private readonly (double X, double Y, double Z)[] _electrodes;
    private readonly int _stiffness;

    /// <summary>From the values to a weight for each electrode, and then a constant.</summary>
    private readonly Matrix<double> _fit;

    public SphericalSpline(IEnumerable<(double X, double Y)> places, int stiffness = 4)
    {
        (_electrodes, _stiffness) = ([.. places.Select(OnSphere)], stiffness);
        var count = _electrodes.Length;
        _fit = Matrix<double>.Build.Dense(count + 1, count + 1, (row, column) =>
            row < count && column < count ? Kernel(_electrodes[row], _electrodes[column], stiffness) + (row == column ? Smoothing : 0) : row == column ? 0 : 1)
            .Inverse().SubMatrix(0, count + 1, 0, count);
    }

    public static (double X, double Y, double Z) OnSphere((double X, double Y) place)
    {
        var (sin, cos) = Math.SinCos(double.Hypot(place.X, place.Y) / EquatorRadius * Math.PI / 2);
        var azimuth = Math.Atan2(place.Y, place.X);
        return (sin * Math.Cos(azimuth), sin * Math.Sin(azimuth), cos);
    }

    /// <summary>[electrode, electrode]: from µV to current source density in µV/cm².</summary>
    public Matrix<double> CurrentSourceDensity() => Weights(_electrodes, _stiffness - 1, constant: 0) / (HeadRadiusCentimetres * HeadRadiusCentimetres);

    /// <summary>[place, electrode]: from the electrodes' values to those at other places.</summary>
    public Matrix<double> Interpolation(IEnumerable<(double X, double Y)> places) => Weights([.. places.Select(OnSphere)], _stiffness, constant: 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Kernel((double X, double Y, double Z) a, (double X, double Y, double Z) b, int order)
    {
        var cosine = Math.Clamp((a.X * b.X) + (a.Y * b.Y) + (a.Z * b.Z), -1, 1);
        double sum = 0, before = 1, legendre = cosine;
        for (var n = 1; n <= Terms; n++)
        {
            var divisor = 1.0;
            for (var power = 0; power < order; power++)
            {
                divisor *= n * (n + 1);
            }

            (sum, before, legendre) = (sum + (((2 * n) + 1) * legendre / divisor), legendre, ((((2 * n) + 1) * cosine * legendre) - (n * before)) / (n + 1));
        }

        return sum / (4 * Math.PI);
    }

    private Matrix<double> Weights((double X, double Y, double Z)[] points, int order, double constant) =>
        Matrix<double>.Build.Dense(points.Length, _electrodes.Length + 1, (point, electrode) => electrode < _electrodes.Length ? Kernel(points[point], _electrodes[electrode], order) : constant) * _fit;
}
