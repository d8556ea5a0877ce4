using AoBci.Core.Decoding;

namespace AoBci.Core.Analysis;

/// <summary>How one trial was judged.</summary>
/// <param name="Run">The position of its recording.</param>
/// <param name="DecisionSeconds">From the onset to the end of the window that was judged.</param>
internal sealed record VisualOutcome(int Run, double OnsetSeconds, int Cued, Verdict Verdict, double DecisionSeconds);
