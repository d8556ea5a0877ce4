using MathNet.Numerics.Statistics;

namespace AoBci.Core.Signals.Emg;

internal static class RestLevel
{
    public const double ReferenceSeconds = 2;

    /// <summary>
    /// What <paramref name="measure"/> gives at rest, where nobody has marked rest: its lower quartile over stretches of 2 s.
    /// Stretches with no signal do not count; infinite if there are no others.
    /// </summary>
    public static double Of(double[] values, double sampleRateHz, Func<double[], double> measure)
    {
        const double noSignal = 1e-12;
        var length = Math.Min(values.Length, (int)(ReferenceSeconds * sampleRateHz));
        var levels = values.Chunk(length).Where(stretch => stretch.Length == length).Select(measure).ToList();
        var floor = levels.Max() * noSignal;
        return levels.Any(level => level > floor) ? levels.Where(level => level > floor).LowerQuartile() : double.PositiveInfinity;
    }
}
