using System.Numerics.Tensors;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Cleaning;

/// <summary>Independent components by symmetric FastICA with the tanh contrast (Hyvärinen 1999), the strongest first. Each has unit variance.</summary>
/// <param name="Filters">[component, channel]: from the EEG to the components.</param>
/// <param name="Maps">[component, channel]: the µV that each adds to each channel, with its largest weight positive.</param>
internal sealed record Ica(RowMatrix Filters, RowMatrix Maps)
{
    public const int MostComponents = 20;

    private const int MostIterations = 200;
    private const double Tolerance = 1e-4;
    private const double LeastVarianceShare = 1e-7;
    private const int BlockSamples = 512;

    // Fixed, so that the sums do not depend on the number of threads.
    private const int Parts = 4;

    /// <param name="sample">[channel, sample], centred.</param>
    public static Ica Fit(RowMatrix sample)
    {
        var scratch = new Scratch();
        var covariance = Products.Gram(sample, scratch);
        covariance.Scale(1.0 / sample.Columns);
        var principal = Eigen.Of(covariance);
        var whitener = principal.Leading(Math.Min(MostComponents, principal.Values.Count(value => value > LeastVarianceShare * principal.Values[0])));
        for (var row = 0; row < whitener.Rows; row++)
        {
            TensorPrimitives.Divide(whitener[row], Math.Sqrt(principal.Values[row]), whitener[row]);
        }

        var filters = Products.Multiply(Rotation(Products.Multiply(whitener, sample, scratch)), whitener, scratch);
        var maps = Products.Multiply(filters, covariance, scratch);
        int[] order = [.. Enumerable.Range(0, maps.Rows).OrderByDescending(component => TensorPrimitives.SumOfSquares<double>(maps[component]))];
        RowMatrix Arranged(RowMatrix matrix)
        {
            var arranged = new RowMatrix(matrix.Rows, matrix.Columns);
            foreach (var (row, component) in order.Index())
            {
                TensorPrimitives.Multiply(matrix[component], Math.Sign(TensorPrimitives.MaxMagnitude<double>(maps[component])), arranged[row]);
            }

            return arranged;
        }

        return new(Arranged(filters), Arranged(maps));
    }

    /// <summary>Subtracts components in place, from the channels that it was fitted to, in any band.</summary>
    public void Remove(IReadOnlyList<int> components, Continuous eeg)
    {
        var sources = components.Select(_ => new float[BlockSamples]).ToList();
        for (var first = 0; first < eeg.Length && components.Count > 0; first += BlockSamples)
        {
            var count = Math.Min(BlockSamples, eeg.Length - first);
            foreach (var (component, source) in components.Zip(sources))
            {
                Array.Clear(source);
                for (var channel = 0; channel < Filters.Columns; channel++)
                {
                    TensorPrimitives.MultiplyAdd(eeg.Microvolts[channel].AsSpan(first, count), (float)Filters[component, channel], source.AsSpan(0, count), source);
                }
            }

            foreach (var (component, source) in components.Zip(sources))
            {
                for (var channel = 0; channel < Maps.Columns; channel++)
                {
                    var samples = eeg.Microvolts[channel].AsSpan(first, count);
                    TensorPrimitives.MultiplyAdd(source.AsSpan(0, count), (float)-Maps[component, channel], samples, samples);
                }
            }
        }
    }

    /// <summary>It starts from the principal components, and so needs no seed. Gaussian components never settle, and need not.</summary>
    private static RowMatrix Rotation(RowMatrix white)
    {
        var (size, scratch) = (white.Rows, new Scratch());
        var rotation = new RowMatrix(size, size);
        for (var row = 0; row < size; row++)
        {
            rotation[row, row] = 1;
        }

        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            using var scope = scratch.Open();
            var before = rotation;
            var parts = Cores.Map(Parts, (part, own) => Step(before, white.SliceColumns(part * (white.Columns / Parts), white.Columns / Parts), own));
            Array.ForEach(parts[1..], part => parts[0].Add(part));
            var next = rotation = Orthonormal(parts[0], scratch);
            if (Enumerable.Range(0, size).All(row => 1 - Math.Abs(TensorPrimitives.Dot<double>(next[row], before[row])) < Tolerance))
            {
                break;
            }
        }

        return rotation;
    }

    /// <summary>Σ g(W·x)·xᵀ − diag(Σ g′(W·x))·W, in blocks that stay in the cache.</summary>
    private static RowMatrix Step(RowMatrix rotation, RowMatrix white, Scratch scratch)
    {
        var (next, single) = (new RowMatrix(rotation.Rows, rotation.Rows), new float[BlockSamples]);
        for (var first = 0; first < white.Columns; first += BlockSamples)
        {
            using var scope = scratch.Open();
            var block = white.SliceColumns(first, Math.Min(BlockSamples, white.Columns - first));
            var sources = Products.Multiply(rotation, block, scratch);
            var squashed = single.AsSpan(0, block.Columns);
            for (var row = 0; row < sources.Rows; row++)
            {
                TensorPrimitives.ConvertTruncating<double, float>(sources[row], squashed);
                TensorPrimitives.Tanh(squashed, squashed);
                TensorPrimitives.ConvertTruncating<float, double>(squashed, sources[row]);
                TensorPrimitives.MultiplyAdd(rotation[row], TensorPrimitives.SumOfSquares<double>(sources[row]) - block.Columns, next[row], next[row]);
            }

            next.Add(Products.Cross(sources, block, scratch));
        }

        return next;
    }

    /// <summary>(W·Wᵀ)^−½·W.</summary>
    private static RowMatrix Orthonormal(RowMatrix matrix, Scratch scratch)
    {
        var eigen = Eigen.Of(Products.Gram(matrix, scratch));
        var scaled = Products.Multiply(eigen.Vectors, matrix, scratch);
        for (var row = 0; row < scaled.Rows; row++)
        {
            TensorPrimitives.Divide(scaled[row], TensorPrimitives.Norm<double>(scaled[row]), scaled[row]);
        }

        return Products.Multiply(Products.Transpose(eigen.Vectors, scratch), scaled, scratch).Copy();
    }
}
