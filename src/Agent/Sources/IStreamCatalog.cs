using AoBci.Core.Messages;

namespace AoBci.Agent.Sources;

/// <summary>The streams of one origin: the network, a recording or the simulation.</summary>
internal interface IStreamCatalog : IDisposable
{
    IReadOnlyList<StreamOffer> Streams { get; }

    /// <summary>Why it offers nothing, or less than it might, where that needs saying.</summary>
    string? Problem => null;

    /// <summary>The streams that are open here and that another station could open too.</summary>
    IReadOnlyList<string> OpenStreamIds => [];

    /// <param name="streamId">The number that its chunks carry.</param>
    /// <exception cref="Core.InputException">The stream does not answer.</exception>
    ISource Open(StreamOffer stream, int streamId, SourceContext context);
}
