using AoBci.Core.Signals;

namespace AoBci.Agent.Sources.Simulation;

/// <summary>One origin of signal, and how strongly each electrode picks it up.</summary>
/// <param name="Next">Its next value, given that sample's time.</param>
internal sealed record Generator(double[] MicrovoltsByChannel, Func<double, double> Next)
{
    /// <summary>A generator under a point of the scalp, fading as a bell curve <paramref name="spread"/> head radii wide.</summary>
    public static Generator Under((double X, double Y) centre, double spread, double microvolts, IEnumerable<string> labels, Func<double, double> next) => new(
        [.. labels.Select(PlaceOf).Select(at => microvolts * Math.Exp(-(Math.Pow(at.X - centre.X, 2) + Math.Pow(at.Y - centre.Y, 2)) / (2 * spread * spread)))],
        next);

    public static (double X, double Y) PlaceOf(string label) => label switch
    {
        "VEOG" => (0.1, 1.1),
        "HEOG" => (0.6, 1),
        _ => Electrodes.Position(label).GetValueOrDefault(),
    };
}
