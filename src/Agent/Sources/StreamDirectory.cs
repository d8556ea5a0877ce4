using AoBci.Core;
using AoBci.Core.Messages;

namespace AoBci.Agent.Sources;

/// <summary>Every stream that this station can record.</summary>
internal sealed class StreamDirectory(params IReadOnlyList<IStreamCatalog> catalogs) : IDisposable
{
    public IEnumerable<StreamOffer> Streams => catalogs.SelectMany(catalog => catalog.Streams);

    public IEnumerable<string> Problems => catalogs.Select(catalog => catalog.Problem).OfType<string>();

    public StreamOffer Find(string id) => Locate(id).Stream;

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
