namespace AoBci.Core.Protocols;

public sealed record Phase(PhaseKind Kind, double Seconds);
