using AoBci.Core.Recordings.BrainVision;
using AoBci.Core.Recordings.Edf;
using AoBci.Core.Recordings.Xdf;

namespace AoBci.Core.Recordings;

/// <summary>Opens a recording of any supported format, which is found from the content.</summary>
internal static class RecordingFile
{
    private const int HeadBytes = 256;

    /// <exception cref="InputException">The file is missing, damaged or of no known format.</exception>
    public static Recording Read(string path) => InputFile.Named(path, () => RecordingReview.Complete(ReadByContent(path)));

    private static Recording ReadByContent(string path)
    {
        var head = InputFile.Head(path, HeadBytes);
        if (EdfHeader.Begins(head))
        {
            return EdfReader.Read(path);
        }

        if (head.AsSpan().StartsWith(XdfFraming.Magic))
        {
            return XdfReader.Read(path);
        }

        // Last, because a BrainVision data file has no signature: only a header beside it tells what it is.
        if (BrainVisionSet.Find(path, head) is { } set)
        {
            return BrainVisionReader.Read(set);
        }

        throw new InputException(head.Length == 0
            ? "The file is empty. Copy or export the recording again."
            : "This is not a recording in a known format. Give an XDF, EDF or BDF file, or a BrainVision set with its .vhdr header.");
    }
}
