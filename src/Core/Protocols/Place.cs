namespace AoBci.Core.Protocols;

/// <summary>A point of the screen, as shares of its width from the left and of its height from the top.</summary>
public sealed record Place(double X, double Y);
