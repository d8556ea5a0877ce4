using System.Numerics.Tensors;
using AoBci.Core.Protocols;
using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Measures;

/// <summary>One trial's mean power in its task and in its baseline, in µV².</summary>
internal sealed record BandPowers(double Task, double Baseline)
{
    /// <param name="filtered">One channel, within the band.</param>
    /// <returns>Null if the trial leaves the recording, meets a gap or lacks a sample.</returns>
    public static BandPowers? Of(Continuous filtered, double onsetSeconds, TrialSpan baseline, TrialSpan task)
    {
        double Power(TrialSpan span) => filtered.Locate(onsetSeconds, span.FromSeconds, span.ToSeconds) is { } range
            ? TensorPrimitives.SumOfSquares(filtered.Microvolts[0].AsSpan(range)) / (double)(range.End.Value - range.Start.Value)
            : double.NaN;
        var powers = new BandPowers(Power(task), Power(baseline));
        return double.IsFinite(powers.Task + powers.Baseline) ? powers : null;
    }
}
