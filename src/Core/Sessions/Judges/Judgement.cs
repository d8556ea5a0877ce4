using AoBci.Core.Decoding;

namespace AoBci.Core.Sessions.Judges;

/// <param name="Lesson">What may be learned from; null if the trial's signal is not whole. It is lent until the next cut.</param>
/// <param name="StoppedAtSeconds">The window's length, if dynamic stopping cut it short.</param>
internal sealed record Judgement(Verdict Verdict, Epoch? Lesson, double? StoppedAtSeconds = null)
{
    public static Verdict Incomplete { get; } = Verdict.None("Part of the trial's EEG is missing.");
}
