using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>One band of a decoder's filter bank.</summary>
internal sealed record Passband(Band Band, int Order, FeatureKind Kind)
{
    public SosFilter Design(SlidingSetup setup)
    {
        var filter = Butterworth.BandPass(Order, Band, setup.SampleRateHz);
        return setup.MainsHz is { } mainsHz ? filter.Then(Notch.At(mainsHz, setup.SampleRateHz)) : filter;
    }
}
