namespace AoBci.Core.Stimuli.Library;

/// <summary>Packs on a disk, each under its hash: the server's library, or a station's copies.</summary>
internal sealed class PackFolder(string folder)
{
    /// <summary>Null if it is missing, or is no longer what its name says.</summary>
    public byte[]? Read(string hash) =>
        StimulusPack.IsHash(hash) && File.Exists(PathOf(hash)) && File.ReadAllBytes(PathOf(hash)) is var file && StimulusPack.HashOf(file) == hash ? file : null;

    /// <summary>The file appears whole or not at all.</summary>
    public void Write(byte[] file)
    {
        Directory.CreateDirectory(folder);
        var unfinished = Path.Combine(folder, $"{Guid.NewGuid():N}.part");
        try
        {
            using (var stream = File.Create(unfinished))
            {
                stream.Write(file);
                stream.Flush(flushToDisk: true);
            }

            File.Move(unfinished, PathOf(StimulusPack.HashOf(file)), overwrite: true);
        }
        finally
        {
            File.Delete(unfinished);
        }
    }

    public void Delete(string hash)
    {
        if (File.Exists(PathOf(hash)))
        {
            File.Delete(PathOf(hash));
        }
    }

    private string PathOf(string hash) => Path.Combine(folder, hash + StimulusPack.Extension);
}
