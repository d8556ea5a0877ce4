namespace AoBci.Core.Sessions.Judges;

/// <summary>A trial that has started and has no decision yet.</summary>
/// <param name="Onset">On the agent's clock.</param>
/// <param name="Cued">Tells where the trial's span lies. It never reaches a decoder before the decision.</param>
internal sealed record OpenTrial(int Number, int Block, int Cued, double Onset);
