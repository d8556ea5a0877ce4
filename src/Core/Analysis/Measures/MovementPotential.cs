using System.Numerics.Tensors;
using AoBci.Core.Signals;
using MathNet.Numerics;

namespace AoBci.Core.Analysis.Measures;

/// <summary>The parts of one trial's movement-related cortical potential (Ravi et al. 2025), in µV and µV/s.</summary>
/// <param name="Bp1">The mean from −1.8 to −0.6 s, over which <paramref name="Slope1"/> is fitted.</param>
/// <param name="Bp2">The mean from −0.6 s to the onset, over which <paramref name="Slope2"/> is fitted.</param>
/// <param name="Pn">The lowest value within 0.1 s of the onset.</param>
internal sealed record MovementPotential(double Bp1, double Bp2, double Pn, double Slope1, double Slope2)
{
    public const double FromSeconds = -3;
    public const double ToSeconds = 2;
    public const double RejectAboveMicrovolts = 105;

    private const double BaselineToSeconds = -2;

    public static Band Band { get; } = new(0.01, 5);

    /// <summary>The parts by their names in results.</summary>
    public static IReadOnlyList<(string Id, string Name, string Unit, Func<MovementPotential, double> Of)> Parts { get; } =
    [
        ("bp1", "BP1", "µV", trial => trial.Bp1), ("bp2", "BP2", "µV", trial => trial.Bp2), ("pn", "PN", "µV", trial => trial.Pn),
        ("slope1", "Slope 1", "µV/s", trial => trial.Slope1), ("slope2", "Slope 2", "µV/s", trial => trial.Slope2),
    ];

    /// <summary>[channel][sample] around an onset, less the baseline; null if that leaves the recording or meets a gap.</summary>
    /// <param name="slow">Within <see cref="Band"/>.</param>
    public static float[][]? Epoch(Continuous slow, double onsetSeconds) => slow.Locate(onsetSeconds, FromSeconds, ToSeconds) is not { } range ? null : Array.ConvertAll(slow.Microvolts, channel =>
    {
        var epoch = channel[range];
        TensorPrimitives.Subtract(epoch, TensorPrimitives.Average<float>(epoch.AsSpan(..IndexAt(BaselineToSeconds, slow.RateHz))), epoch);
        return epoch;
    });

    public static int IndexAt(double seconds, double rateHz) => (int)(Math.Round(seconds * rateHz) - Math.Round(FromSeconds * rateHz));

    public static MovementPotential Of(float[] epoch, double rateHz)
    {
        double[] Between(double from, double to, int more = 0) => Array.ConvertAll(epoch[IndexAt(from, rateHz)..(IndexAt(to, rateHz) + more)], value => (double)value);
        double Slope(double[] values) => Fit.Line(Generate.LinearRange(0, values.Length - 1), values).B * rateHz;
        var (early, late) = (Between(-1.8, -0.6), Between(-0.6, 0));
        return new(early.Average(), late.Average(), Between(-0.1, 0.1, more: 1).Min(), Slope(early), Slope(late));
    }
}
