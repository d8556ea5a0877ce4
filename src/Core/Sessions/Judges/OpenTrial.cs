namespace AoBci.Core.Sessions.Judges;

/// <summary>A trial, or one state of it, that has started and has no decision yet.</summary>
/// <param name="Onset">On the agent's clock.</param>
/// <param name="Cued">Tells where the trial's span lies. It never reaches a decoder before the decision.</param>
/// <param name="TaskSeconds">If set, the true onset is a movement that is yet to be found within so long.</param>
internal sealed record OpenTrial(int Number, int Block, int Cued, double Onset, double? TaskSeconds = null)
{
    /// <summary>The time of the last EMG sample that was searched for its onset, if there was a search.</summary>
    public double? SearchedUntil { get; init; }
}
