namespace AoBci.Core.Signals;

/// <summary>One second-order section, H(z) = (B0 + B1/z + B2/z²) / (1 + A1/z + A2/z²).</summary>
internal readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    public double GainAtZeroHz => (B0 + B1 + B2) / (1 + A1 + A2);
}
