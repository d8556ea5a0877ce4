using AoBci.Agent.Sessions;
using AoBci.Core.Messages;
using AoBci.Core.Sessions;

namespace AoBci.Agent.Uplink;

/// <summary>Recorded bytes that are not whole chunks of a session's file, wherever on the station they lie.</summary>
/// <param name="Kind">One of <see cref="Remnants"/>.</param>
internal sealed record Remnant(string Kind, IReadOnlyList<FileRange> Parts)
{
    public long Length => Parts.Sum(part => part.Length);

    /// <param name="rest">What follows the file's last whole chunk.</param>
    public static List<Remnant> Of(FileRange rest)
    {
        var setAside = FileRange.Whole(Remnants.PathOf(rest.Path, Remnants.Torn));
        var head = new byte[Math.Min(rest.Length, StationHubNames.LargestUploadBytes)];

        // A tail that is still in the file goes last, which is where it will be once it is set aside.
        List<Remnant> remnants = TornTail.IsTorn(rest.Read(0, head))
            ? [new(Remnants.Torn, [setAside, rest])]
            : [new(Remnants.Torn, [setAside]), new(Remnants.Damaged, [rest])];
        return remnants.FindAll(remnant => remnant.Length > 0);
    }

    public byte[] Read(long offset, int atMost)
    {
        foreach (var part in Parts)
        {
            if (offset < part.Length)
            {
                return part.Read(offset, new byte[atMost]).ToArray();
            }

            offset -= part.Length;
        }

        return [];
    }
}
