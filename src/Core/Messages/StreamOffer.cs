using AoBci.Core.Signals;

namespace AoBci.Core.Messages;

/// <summary>A stream that a station can record.</summary>
/// <param name="Id">Names it to that station.</param>
/// <param name="Host">The computer that sends it, to tell two amplifiers of one make apart.</param>
public sealed record StreamOffer(string Id, SourceKind Kind, string Host, StreamInfo Info);
