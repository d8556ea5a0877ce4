using System.Numerics;
using AoBci.Core.Statistics;
using MathNet.Numerics;

namespace AoBci.Core.Analysis.Measures;

/// <summary>How a steady visual response stands out of the EEG around it.</summary>
internal static class SteadyResponse
{
    private const double PeakHz = 0.3;
    private const double SurroundHz = 2;
    private const double Slack = 1e-6;

    /// <summary>20·log₁₀ of the peak within ± 0.3 Hz over the mean of the rest of ± 2 Hz (Ravi et al. 2025); NaN outside the spectrum.</summary>
    public static double SnrDecibels(IReadOnlyList<double> frequenciesHz, IReadOnlyList<double> amplitudes, double hz)
    {
        IEnumerable<double> Between(double from, double to) =>
            amplitudes.Where((_, index) => Math.Abs(frequenciesHz[index] - hz) - Slack is var away && away > from && away <= to).DefaultIfEmpty(double.NaN);
        return 20 * Math.Log10(Between(-1, PeakHz).Max() / Between(PeakHz, SurroundHz).Average());
    }

    /// <summary>Whether the trials' Fourier coefficients share a phase, by the T²circ of Victor and Mast 1991; NaN for a single trial.</summary>
    public static double PhaseLockedP(IReadOnlyList<Complex> trials)
    {
        var mean = trials.Aggregate(Complex.Add) / trials.Count;
        var scatter = trials.Sum(trial => (trial - mean).MagnitudeSquared());
        return scatter > 0 ? Tails.OfF(trials.Count * (trials.Count - 1.0) * mean.MagnitudeSquared() / scatter, 2, (2 * trials.Count) - 2) : double.NaN;
    }
}
