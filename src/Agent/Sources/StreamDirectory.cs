using AoBci.Core;
using AoBci.Core.Messages;

namespace AoBci.Agent.Sources;

/// <summary>Every stream that this station can record.</summary>
internal sealed class StreamDirectory(params IReadOnlyList<IStreamCatalog> catalogs) : IDisposable
{
    public IEnumerable<StreamOffer> Streams => catalogs.SelectMany(catalog => catalog.Streams);

    public IEnumerable<string> Problems => catalogs.Select(catalog => catalog.Problem).OfType<string>();

    public IEnumerable<string> OpenStreamIds => catalogs.SelectMany(catalog => catalog.OpenStreamIds);

    public StreamOffer Find(string id) => Locate(id).Stream;

    /// <summary>The stream that was once recorded, though it may have a new id.</summary>
    /// <exception cref="InputException">It is not there, or cannot be told from another.</exception>
    public StreamOffer FindAgain(StreamIdentity wanted)
    {
        var streams = Streams.ToList();
        var matches = streams.Where(wanted.Matches).ToList();
        if (matches.Count == 1)
        {
            return matches[0];
        }

        if (matches.Count > 1)
        {
            throw new InputException($"Several streams look like {wanted.Name}. Switch the others off, and try again.");
        }

        string?[] sentences =
        [
            $"The stream {wanted.Name} is not there as it was.",
            wanted.DescribeMismatch(streams),
            "Switch the amplifier on, start streaming with the same settings, and try again.",
        ];
        throw new InputException(string.Join(' ', sentences.OfType<string>()));
    }

    public ISource Open(string id, int streamId, SourceContext context)
    {
        var (catalog, stream) = Locate(id);
        return catalog.Open(stream, streamId, context);
    }

    public void Dispose()
    {
        foreach (var catalog in catalogs)
        {
            catalog.Dispose();
        }
    }

    private (IStreamCatalog Catalog, StreamOffer Stream) Locate(string id)
    {
        var found = (from catalog in catalogs from stream in catalog.Streams where stream.Id == id select (catalog, stream)).FirstOrDefault();
        return found.stream is null
            ? throw new InputException("The chosen stream is no longer there. Check that the amplifier is on and its program is streaming, then choose it again.")
            : found;
    }
}
