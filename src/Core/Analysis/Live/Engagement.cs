namespace AoBci.Core.Analysis.Live;

/// <summary>The running measures after one trial, each over the last few. They are rough: no eye movements are removed.</summary>
/// <param name="ErdDb">Mu and beta against the baselines; null without a motor channel.</param>
/// <param name="AlphaDb">Frontal alpha against the session's first trials; null without a frontal channel.</param>
public sealed record Engagement(int Trial, double? ErdDb, double? AlphaDb);
