using AoBci.Core.Protocols;

namespace AoBci.Web.Protocols;

/// <summary>One version of a protocol. It never changes.</summary>
public sealed record ProtocolSummary(Guid Id, int Version, Protocol Protocol);
