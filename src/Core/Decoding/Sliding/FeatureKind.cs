namespace AoBci.Core.Decoding.Sliding;

/// <summary>What is taken from a band's spatially filtered signals. The numbers are stored in saved decoders.</summary>
internal enum FeatureKind
{
    /// <summary>The logarithm of each signal's power.</summary>
    LogPower = 0,

    /// <summary>Their covariance, in the tangent space.</summary>
    Tangent = 1,

    /// <summary>Each signal's mean over each quarter of the window.</summary>
    Waveform = 2,
}
