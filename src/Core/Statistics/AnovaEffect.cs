namespace AoBci.Core.Statistics;

/// <summary>One factor, or the interaction of two, tested against its own interaction with the person.</summary>
/// <param name="Epsilon">Greenhouse–Geisser's, by which both degrees of freedom shrink for <paramref name="CorrectedP"/>.</param>
/// <param name="PooledF">Against all interactions with the person together, as when the person is only a random intercept. With one factor it equals <paramref name="F"/>.</param>
internal sealed record AnovaEffect(
    string Name, double F, int Df1, int Df2, double P, double Epsilon, double CorrectedP, Estimate PartialEtaSquared, double PooledF, int PooledDf2, double PooledP);
