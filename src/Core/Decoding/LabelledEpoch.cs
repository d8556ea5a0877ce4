namespace AoBci.Core.Decoding;

/// <param name="Target">The position of the cued target or class.</param>
internal sealed record LabelledEpoch(Epoch Epoch, int Target);
