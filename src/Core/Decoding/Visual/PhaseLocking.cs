using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>Unbiased sums, over tones, of the response's power that repeats in phase from trial to trial, and of all its power.</summary>
internal readonly record struct PhaseLocking(double Locked, double Total)
{
    private const int FewestTrials = 3;
    private const double LockedShare = 0.25;

    public bool IsAbsent => Total > 0 && Locked < LockedShare * Total;

    /// <param name="directions">The pair along which the tone's response is strongest.</param>
    public PhaseLocking Plus(ToneSamples tone, RowMatrix directions, Scratch scratch)
    {
        if (tone.Count < FewestTrials)
        {
            return this;
        }

        using var scope = scratch.Open();
        var (trials, mean) = (Products.Cross(directions, tone.Rows, scratch), Products.Cross(directions, tone.ScaledMean(), scratch));
        var power = trials.Dot(trials) / tone.Count;
        return new(Locked + ((mean.Dot(mean) - power) / (tone.Count - 1)), Total + power - directions.Rows);
    }
}
