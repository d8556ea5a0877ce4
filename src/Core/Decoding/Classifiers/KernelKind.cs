namespace AoBci.Core.Decoding.Classifiers;

/// <summary>The numbers are stored in saved decoders.</summary>
internal enum KernelKind
{
    Linear = 0,
    Rbf = 1,
    Sigmoid = 2,
}
