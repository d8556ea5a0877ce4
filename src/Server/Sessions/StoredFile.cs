using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Sessions;

namespace AoBci.Server.Sessions;

/// <summary>Reads the server's copy of a session as far as it can be read, and says what lies beyond.</summary>
internal static class StoredFile
{
    public static SessionProgress Read(string path)
    {
        var progress = new SessionProgress { Damage = RemnantsOf(path) };
        if (!File.Exists(path))
        {
            return progress;
        }

        using var file = InputFile.Open(path);
        var lengthBefore = file.Length;
        var parser = new XdfParser(only: SessionStreams.Events);
        var isDamaged = false;
        try
        {
            foreach (var chunk in parser.Read(file))
            {
                progress = progress.After(chunk);
            }
        }
        catch (InvalidDataException)
        {
            isDamaged = true;
        }

        // A file that is still growing may end in part of a chunk.
        var unread = lengthBefore - parser.Position;
        if (isDamaged || unread > FileDamage.UsualTearBytes)
        {
            return progress with { Damage = progress.Damage with { UnreadableCopyBytes = unread } };
        }

        return progress;
    }

    public static FileDamage RemnantsOf(string path)
    {
        var damagedBytes = LengthOf(Remnants.PathOf(path, Remnants.Damaged));
        var tornBytes = LengthOf(Remnants.PathOf(path, Remnants.Torn));
        return new FileDamage(damagedBytes, tornBytes, UnreadableCopyBytes: 0)
        {
            HasLongerCopy = damagedBytes > 0 && CopiesSetAside(path).Any(copy => LengthOf(copy) > LengthOf(path)),
        };
    }

    public static long LengthOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;

    private static string[] CopiesSetAside(string path) =>
        Directory.GetFiles(Path.GetDirectoryName(path)!, $"{Path.GetFileName(path)}.*.differs");
}
