using AoBci.Core.Messages;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Sessions;

/// <summary>The part of a chunk that a kill or a power cut leaves at the end of a file.</summary>
internal static class TornTail
{
    // A chunk's length, tag, stream, count, timestamp and the length of its text take no more than this.
    private const int LongestChunkHead = 40;

    private static ReadOnlySpan<byte> EventStart => "{\"event\":"u8;

    /// <summary>Whether what follows the last whole chunk is only part of one more. Otherwise it is damage.</summary>
    public static bool IsTorn(ReadOnlySpan<byte> rest)
    {
        // A later event shows that recording went on past this point.
        var afterFirstHead = rest[Math.Min(rest.Length, LongestChunkHead)..];
        return rest.Length < StationHubNames.LargestUploadBytes && afterFirstHead.IndexOf(EventStart) < 0;
    }

    /// <summary>Call it before any session runs. Each file and the server's copy then come out the same.</summary>
    public static void SetAsideInUnsent(Rig rig)
    {
        foreach (var id in rig.SessionIds.Where(id => !File.Exists(rig.ReceiptOf(id))))
        {
            try
            {
                SetAside(rig.PathOf(id));
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                // The upload finds the tail where it is, and sends it from there.
            }
        }
    }

    /// <summary>Moves it to a file of its own, and makes the rest durable.</summary>
    /// <returns>False if the file is damaged rather than torn. It is then left as it is.</returns>
    public static bool SetAside(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read, bufferSize: 0);
        var (buffer, whole) = (new byte[StationHubNames.LargestUploadBytes], 0L);
        int count, length;
        do
        {
            file.Position = whole;
            count = file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            whole += length = XdfFraming.WholeLength(buffer.AsSpan(0, count), whole);
        }
        while (length > 0);

        if (!IsTorn(buffer.AsSpan(0, count)))
        {
            return false;
        }

        if (count > 0)
        {
            // On the disk before the cut, so that a second power cut loses nothing.
            using var torn = new FileStream(Remnants.PathOf(path, Remnants.Torn), FileMode.Append);
            torn.Write(buffer, 0, count);
            torn.Flush(flushToDisk: true);
            file.SetLength(whole);
        }

        file.Flush(flushToDisk: true);
        return true;
    }
}
