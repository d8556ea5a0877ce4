namespace AoBci.Core.Messages;

public sealed record PairingRequest(string Code);
