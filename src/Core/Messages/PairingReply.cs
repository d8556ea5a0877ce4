namespace AoBci.Core.Messages;

/// <param name="Token">Sent once; the server keeps only its hash.</param>
public sealed record PairingReply(string StationName, string Token);
