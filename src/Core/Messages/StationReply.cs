namespace AoBci.Core.Messages;

/// <param name="Refusal">Why the station did not do as it was asked; null if it did.</param>
public sealed record StationReply(string? Refusal);
