using AoBci.Core;
using AoBci.Web.Stimuli;
using Microsoft.JSInterop;

namespace AoBci.Server.Stimuli;

internal static class UploadCopy
{
    /// <param name="arrived">Told the bytes that have come so far.</param>
    /// <exception cref="InputException">It is empty, or did not arrive whole.</exception>
    public static async Task CopyAsync(Upload file, Stream destination, Action<long> arrived, CancellationToken cancellation)
    {
        if (file.Bytes == 0)
        {
            throw new InputException($"{file.Name}: it is empty. Copy it from where it was made again.");
        }

        try
        {
            await using var source = file.Open();
            var buffer = new byte[1 << 18];
            for (long copied = 0; copied < file.Bytes;)
            {
                var piece = buffer.AsMemory(0, (int)Math.Min(buffer.Length, file.Bytes - copied));
                await source.ReadExactlyAsync(piece, cancellation);
                await destination.WriteAsync(piece, cancellation);
                arrived(copied += piece.Length);
            }
        }
        catch (Exception fault) when (fault is IOException or TimeoutException or JSException or JSDisconnectedException or InvalidOperationException)
        {
            throw new InputException($"{file.Name}: it did not arrive whole. Check the network and the server's disk, and choose it again.", fault);
        }
    }
}
