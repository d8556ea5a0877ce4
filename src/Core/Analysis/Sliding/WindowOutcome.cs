using AoBci.Core.Decoding;

namespace AoBci.Core.Analysis.Sliding;

/// <summary>How one window was judged.</summary>
/// <param name="EndSeconds">When the window ends, on the clock of the recording's events.</param>
/// <param name="Truth">The class that the window belongs to; null where it belongs to none.</param>
internal sealed record WindowOutcome(Cue Trial, double EndSeconds, int? Truth, Verdict Verdict);
