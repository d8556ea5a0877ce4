using AoBci.Core.Messages;

namespace AoBci.Agent.Sources;

/// <summary>The streams of one origin: the network, a recording or the simulation.</summary>
internal interface IStreamCatalog : IDisposable
{
    IReadOnlyList<StreamOffer> Streams { get; }

    /// <summary>Why it offers nothing, where that needs saying.</summary>
    string? Problem => null;

    /// <param name="streamId">The number that its chunks carry.</param>
    /// <exception cref="Core.InputException">The stream does not answer.</exception>
    ISource Open(StreamOffer stream, int streamId, SourceContext context);
}
