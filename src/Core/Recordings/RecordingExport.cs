using AoBci.Core.Recordings.BrainVision;
using AoBci.Core.Recordings.Edf;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Core.Recordings;

/// <summary>Writes a track in the format that a file name's extension stands for. No header holds a name or a true date.</summary>
internal static class RecordingExport
{
    /// <param name="create">Opens a file by its name, which is closed before the next is asked for.</param>
    /// <returns>What could not be kept as it was.</returns>
    /// <exception cref="InputException">The extension is unknown, or the format cannot hold the track.</exception>
    public static List<string> Write(Track track, string fileName, Func<string, Stream> create)
    {
        List<string> warnings = [.. track.Warnings];
        switch (Path.GetExtension(fileName).ToLowerInvariant())
        {
            case ".vhdr":
                BrainVisionWriter.Write(track, Path.GetFileNameWithoutExtension(fileName), create, warnings);
                break;
            case ".edf" or ".bdf":
                var writer = new EdfWriter(track, isBdf: fileName.EndsWith(".bdf", StringComparison.OrdinalIgnoreCase), warnings);
                using (var file = create(fileName))
                {
                    writer.Write(file);
                }

                break;
            case ".xdf":
                using (var file = create(fileName))
                {
                    TrackChunks.Write(track, file);
                }

                warnings.AddRange(track.Recording.Gaps.Any(gap => gap.DurationSeconds == 0) ? ["XDF cannot mark a break of unknown length, so those are lost."] : []);
                break;
            default:
                throw new InputException($"{fileName}: End the name with .vhdr, .edf, .bdf or .xdf, to choose the format.");
        }

        return warnings;
    }
}
