using AoBci.Core.Signals;

namespace AoBci.Core.Analysis.Cleaning;

/// <summary>The analysis's one kind of filter: a Butterworth band-pass of order 4, run forwards and backwards.</summary>
internal static class BandPassing
{
    private const int Order = 4;
    private const double HighestShareOfRate = 0.45;

    public static Band Broad { get; } = new(0.5, 40);

    /// <exception cref="InputException">The rate cannot hold the band.</exception>
    public static Continuous Within(this Continuous signal, Band band) => signal.Filter(Butterworth.BandPass(Order, band, signal.RateHz));

    /// <summary>As much of the band as the rate holds, without the mains.</summary>
    /// <param name="mainsHz">Null to notch out both 50 and 60 Hz.</param>
    public static Continuous Cleaned(this Continuous signal, Band band, double? mainsHz) => signal.Filter(
        (mainsHz is { } hz ? [hz] : new double[] { 50, 60 }).Where(mains => mains > 0 && mains < signal.RateHz / 2).Aggregate(
            Butterworth.BandPass(Order, band with { HighHz = Math.Min(band.HighHz, HighestShareOfRate * signal.RateHz) }, signal.RateHz),
            (filter, mains) => filter.Then(Notch.At(mains, signal.RateHz))));
}
