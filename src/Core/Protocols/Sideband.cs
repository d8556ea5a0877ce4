namespace AoBci.Core.Protocols;

/// <summary>The frequency <paramref name="Harmonic"/>·F + <paramref name="Cycles"/>·f, for picture rate F and cycle rate f.</summary>
public sealed record Sideband(int Harmonic, int Cycles);
