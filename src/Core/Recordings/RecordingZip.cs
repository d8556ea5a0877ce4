using System.IO.Compression;
using AoBci.Core.Recordings.BrainVision;

namespace AoBci.Core.Recordings;

/// <summary>One recording in a zip, or in a folder of uploads.</summary>
internal static class RecordingZip
{
    private const int MostEntries = 100;
    private const long MostBytes = 64L << 30;
    private const long BytesAlwaysAllowed = 64 << 20;
    private const int MostExpansion = 200;

    public static bool Begins(ReadOnlySpan<byte> head) => head is [0x50, 0x4B, 3, 4, ..];

    /// <summary>Every entry lands in <paramref name="folder"/> itself, under its bare name.</summary>
    /// <returns>The file to read.</returns>
    public static string Unpack(string path, string folder)
    {
        try
        {
            using var zip = new ZipArchive(InputFile.Open(path));
            var entries = zip.Entries.Where(entry => BareName(entry.FullName) is [not '.', ..]).ToList();
            if (entries.Count > MostEntries || entries.Sum(entry => Math.Abs((double)entry.Length)) > Math.Clamp(MostExpansion * new FileInfo(path).Length, BytesAlwaysAllowed, MostBytes))
            {
                throw new InputException($"The zip has over {MostEntries} files, or unpacks to over {MostBytes >> 30} GB or {MostExpansion} times its size. Unpack it, and give the recording itself.");
            }

            foreach (var entry in entries)
            {
                using var content = entry.Open();
                using var file = Create(folder, entry.FullName);
                var (buffer, left) = (new byte[1 << 16], entry.Length);
                for (int count; left > 0; left -= count)
                {
                    content.ReadExactly(buffer, 0, count = (int)Math.Min(buffer.Length, left));
                    file.Write(buffer, 0, count);
                }
            }
        }
        catch (Exception fault) when (fault is InvalidDataException or EndOfStreamException or NotSupportedException or ArgumentException)
        {
            throw new InputException("The zip is damaged, or has a password. Unpack it, and give the recording itself.", fault);
        }

        var main = MainFileIn(folder);
        return Begins(InputFile.Head(main, 4)) ? throw new InputException("The zip holds another zip. Unpack it, and give the recording itself.") : main;
    }

    /// <param name="name">As a zip or a browser gave it. Its folders are dropped.</param>
    public static FileStream Create(string folder, string name)
    {
        var path = Path.Combine(folder, BareName(name) is [not '.', ..] bare ? bare : "recording");
        return File.Exists(path) ? throw new InputException($"Two files are called {BareName(name)}. Give one recording at a time.") : new FileStream(path, FileMode.CreateNew, FileAccess.Write);
    }

    /// <summary>The only file, or the only BrainVision header.</summary>
    public static string MainFileIn(string folder) => Directory.GetFiles(folder) switch
    {
        [var only] => only,
        var files when Array.FindAll(files, file => BrainVisionText.Begins(InputFile.Head(file, 256), "Header")) is [var header] => header,
        var files => throw new InputException($"There are {files.Length} files, and they are not one BrainVision set. Give one recording at a time."),
    };

    private static string BareName(string name) => string.Concat(name.Split('/', '\\', ':')[^1].Where(letter => !Path.GetInvalidFileNameChars().Contains(letter)));
}
