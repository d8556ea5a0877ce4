using System.Numerics.Tensors;

namespace AoBci.Core.Decoding.Classifiers;

/// <summary>k(a, b) = a·b (linear), exp(−γ‖a − b‖²) (RBF) or tanh(γ a·b) (sigmoid).</summary>
internal readonly record struct Kernel(KernelKind Kind, double Gamma = 0)
{
    /// <summary>Turns the products a·bⱼ into k(a, bⱼ) in place, given ‖a‖² and each ‖bⱼ‖².</summary>
    public void Apply(Span<double> products, double squaredNorm, ReadOnlySpan<double> squaredNorms)
    {
        if (Kind == KernelKind.Rbf)
        {
            TensorPrimitives.MultiplyAdd(products, -2, squaredNorms, products);
            TensorPrimitives.Add(products, squaredNorm, products);
            TensorPrimitives.Multiply(products, -Gamma, products);
            TensorPrimitives.Exp(products, products);
        }
        else if (Kind == KernelKind.Sigmoid)
        {
            TensorPrimitives.Multiply(products, Gamma, products);
            TensorPrimitives.Tanh(products, products);
        }
    }
}
