namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// A decoder that starts with no calibration and learns as the session goes. Its scores are log-probabilities,
/// and its verdicts carry a <see cref="Verdict.Confidence"/>. <see cref="IVisualDecoder.Train"/> replaces this session's trials,
/// takes any number of them, and keeps what was restored from earlier sessions.
/// </summary>
internal interface IAdaptiveVisualDecoder : IVisualDecoder
{
    /// <summary>Something that a clinician should know about the response so far, such as that it is not phase-locked; null if nothing.</summary>
    string? Warning { get; }

    /// <summary>Adds one cued trial, after it has been decided. Its window may have been cut short; one that cannot be judged is passed over.</summary>
    /// <exception cref="InputException">The trial has no such target, or another number of channels than earlier ones.</exception>
    void Learn(LabelledEpoch trial);

    /// <summary>Dynamic stopping: the verdict on the window so far if it is sure enough to end the trial, or else null.</summary>
    Verdict? DecideEarly(Epoch epoch);
}
