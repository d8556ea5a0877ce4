using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AoBci.Core.Decoding.Classifiers;

/// <summary>
/// Solves the soft-margin SVM's dual, max yᵀβ − ½ βᵀKβ with Σβ = 0 and 0 ≤ yᵢβᵢ ≤ C·wᵢ, by sequential minimal optimisation with
/// second-order choice of the pair (Fan, Chen and Lin 2005). A point of weight 0 is held out: it moves nothing, yet the
/// gradient g = y − Kβ gives its decision value at no cost.
/// </summary>
internal sealed class SvmSolver
{
    private const double Tolerance = 1e-3;
    private const double LeastCurvature = 1e-12;

    // A large C on classes that overlap would take millions of steps, to reach a model that validation then rejects.
    private const int MaxStepsPerPoint = 100;

    private readonly PointSet _points;
    private readonly double[] _signs, _weights, _beta, _gradient, _diagonal;
    private readonly double[][] _kernel;

    // Added to the gradient: 0 where β may still rise, else −∞; 0 where it may still fall, else +∞.
    private readonly double[] _riseBar, _fallBar;
    private double _cost;

    /// <param name="weights">One for each point; both classes must have some weight.</param>
    public SvmSolver(PointSet points, bool[] positive, double[] weights)
    {
        var lanes = Vector<double>.Count;
        double[] Padded() => new double[(positive.Length + lanes - 1) / lanes * lanes];
        (_points, _signs, _weights, _beta, _gradient, _diagonal, _riseBar, _fallBar) = (points, Padded(), Padded(), Padded(), Padded(), Padded(), Padded(), Padded());
        _kernel = [.. positive.Select(_ => Padded())];
        weights.CopyTo(_weights, 0);
        for (var point = 0; point < positive.Length; point++)
        {
            _signs[point] = positive[point] ? 1 : -1;
        }
    }

    /// <summary>βᵢ = yᵢαᵢ.</summary>
    public ReadOnlySpan<double> Coefficients => _beta.AsSpan(0, _kernel.Length);

    public double Bias { get; private set; }

    public double DecisionValue(int point) => _signs[point] - _gradient[point] + Bias;

    /// <summary>Starts afresh with another kernel.</summary>
    public void Use(Kernel kernel)
    {
        for (var point = 0; point < _kernel.Length; point++)
        {
            if (_weights[point] > 0)
            {
                _points.Compare(kernel, _points.Points[point], _kernel[point]);
                _diagonal[point] = _kernel[point][point];
            }
        }

        _cost = 0;
        Array.Clear(_beta);
        _signs.CopyTo(_gradient, 0);
    }

    /// <summary>Solves for C = <paramref name="cost"/>, from the last solution. Costs must come in rising order.</summary>
    public void Solve(double cost)
    {
        WarmStart(cost);
        var (rising, highest) = Step(0, 0, 0);
        for (var step = 0; step < MaxStepsPerPoint * _kernel.Length && rising >= 0; step++)
        {
            var (falling, lowest) = Partner(rising, highest);
            if (falling < 0 || highest - lowest < Tolerance)
            {
                break;
            }

            var curvature = Math.Max(LeastCurvature, _diagonal[rising] + _diagonal[falling] - (2 * _kernel[rising][falling]));
            var (headroom, legroom) = (Upper(rising) - _beta[rising], _beta[falling] - Lower(falling));
            var length = Math.Min((highest - _gradient[falling]) / curvature, Math.Min(headroom, legroom));
            Set(rising, length == headroom ? Upper(rising) : _beta[rising] + length);
            Set(falling, length == legroom ? Lower(falling) : _beta[falling] - length);
            (rising, highest) = Step(rising, falling, length);
        }

        Bias = FindBias();
    }

    private double Upper(int point) => _signs[point] > 0 ? _cost * _weights[point] : 0;

    private double Lower(int point) => _signs[point] < 0 ? -_cost * _weights[point] : 0;

    private void Set(int point, double beta)
    {
        _beta[point] = beta;
        _riseBar[point] = beta < Upper(point) ? 0 : double.NegativeInfinity;
        _fallBar[point] = beta > Lower(point) ? 0 : double.PositiveInfinity;
    }

    /// <summary>Scales the last solution up with C, which keeps points at their bound there, unless it is better left as it is.</summary>
    private void WarmStart(double cost)
    {
        var linear = TensorPrimitives.Dot<double>(_signs, _beta);
        var quadratic = linear - TensorPrimitives.Dot<double>(_gradient, _beta);
        var scale = _cost > 0 && linear > 0.5 * (1 + (cost / _cost)) * quadratic ? cost / _cost : 1;
        var lastCost = _cost;
        _cost = cost;
        for (var point = 0; point < _beta.Length; point++)
        {
            var atBound = scale > 1 && Math.Abs(_beta[point]) == lastCost * _weights[point];
            Set(point, atBound ? Upper(point) + Lower(point) : _beta[point] * scale);
            _gradient[point] = _signs[point] - (scale * (_signs[point] - _gradient[point]));
        }
    }

    /// <summary>g −= length × (Kᵢ − Kⱼ), and in the same pass the steepest point that may rise; −1 if none may.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Point, double Gradient) Step(int rising, int falling, double length)
    {
        Span<Vector<double>> gradient = Vectors(_gradient), bar = Vectors(_riseBar), first = Vectors(_kernel[rising]), second = Vectors(_kernel[falling]);
        var (best, where, here) = (Vector.Create(double.NegativeInfinity), Vector.Create(-1.0), Vector<double>.Indices);
        for (var block = 0; block < gradient.Length; block++, here += Vector.Create<double>(Vector<double>.Count))
        {
            gradient[block] -= (first[block] - second[block]) * length;
            var candidate = gradient[block] + bar[block];
            where = Vector.ConditionalSelect(Vector.GreaterThan(candidate, best), here, where);
            best = Vector.MaxNative(candidate, best);
        }

        return Winner(best, where);
    }

    /// <summary>The point that may fall with the greatest gain (gᵢ − gⱼ)² / (Kᵢᵢ + Kⱼⱼ − 2Kᵢⱼ), and the lowest gradient of all that may.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Point, double LowestGradient) Partner(int rising, double highest)
    {
        Span<Vector<double>> gradient = Vectors(_gradient), bar = Vectors(_fallBar), row = Vectors(_kernel[rising]), diagonal = Vectors(_diagonal);
        var (best, where, here, widest) = (Vector<double>.Zero, Vector.Create(-1.0), Vector<double>.Indices, Vector<double>.Zero);
        var (top, own) = (Vector.Create(highest), Vector.Create(_diagonal[rising]));
        for (var block = 0; block < gradient.Length; block++, here += Vector.Create<double>(Vector<double>.Count))
        {
            var gap = Vector.MaxNative(top - gradient[block] - bar[block], Vector<double>.Zero);
            var gain = gap * gap / Vector.MaxNative(own + diagonal[block] - row[block] - row[block], Vector.Create(LeastCurvature));
            where = Vector.ConditionalSelect(Vector.GreaterThan(gain, best), here, where);
            best = Vector.MaxNative(gain, best);
            widest = Vector.MaxNative(gap, widest);
        }

        return (Winner(best, where).Point, highest - Winner(widest, where).Value);
    }

    /// <summary>The mean gradient of the free points; with none, the middle of the range that the others allow.</summary>
    private double FindBias()
    {
        double sum = 0, count = 0, least = double.NegativeInfinity, most = double.PositiveInfinity;
        for (var point = 0; point < _kernel.Length; point++)
        {
            least = Math.Max(least, _gradient[point] + _riseBar[point]);
            most = Math.Min(most, _gradient[point] + _fallBar[point]);
            if (_riseBar[point] == 0 && _fallBar[point] == 0)
            {
                (sum, count) = (sum + _gradient[point], count + 1);
            }
        }

        return count > 0 ? sum / count : (least + most) / 2;
    }

    /// <summary>Ties go to the first point, so the path does not depend on the machine's vector width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int Point, double Value) Winner(Vector<double> values, Vector<double> points)
    {
        var (point, value) = (points[0], values[0]);
        for (var lane = 1; lane < Vector<double>.Count; lane++)
        {
            if (values[lane] > value || (values[lane] == value && points[lane] < point))
            {
                (point, value) = (points[lane], values[lane]);
            }
        }

        return ((int)point, value);
    }

    private static Span<Vector<double>> Vectors(double[] values) => MemoryMarshal.Cast<double, Vector<double>>(values.AsSpan());
}
