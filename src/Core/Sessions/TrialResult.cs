using AoBci.Core.Messages;

namespace AoBci.Core.Sessions;

/// <param name="OnsetSeconds">Since the session's file was opened.</param>
public sealed record TrialResult(SessionEvent.Decided Decision, double OnsetSeconds, int LateFrames)
{
    public bool IsCorrect => Decision.Chosen == Decision.Cued;
}
