namespace AoBci.Core.Messages;

/// <summary>What a decoder learned about one participant.</summary>
/// <param name="Bytes">In the decoder's own versioned form.</param>
public sealed record LearnedDecoder(string Name, byte[] Bytes);
