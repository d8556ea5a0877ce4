namespace AoBci.Core.Recordings;

/// <summary>Access to a file that the user gave, with faults that name it.</summary>
internal static class InputFile
{
    private const int BufferBytes = 1 << 16;

    /// <summary>Runs <paramref name="read"/>, putting the file's name before whatever fault it finds.</summary>
    public static T Named<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException fault) when (!fault.Message.StartsWith($"{name}:", StringComparison.Ordinal))
        {
            throw new InputException($"{name}: {fault.Message}", fault);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{name}: It cannot be read. {fault.Message} Check its permissions, and close any program that holds it.", fault);
        }
    }

    /// <summary>Shares the file, since the program that records it may still be writing.</summary>
    public static FileStream Open(string path) => File.Exists(path)
        ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, BufferBytes)
        : throw new InputException(Directory.Exists(path) ? "This is a folder. Give a file inside it." : "There is no such file. Check the path.");

    /// <summary>The first <paramref name="count"/> bytes, or all of a shorter file.</summary>
    public static byte[] Head(string path, int count)
    {
        using var file = Open(path);
        var head = new byte[Math.Min(count, file.Length)];
        file.ReadExactly(head);
        return head;
    }

    public static byte[] Whole(string path, int maxMegabytes)
    {
        using var file = Open(path);
        return file.Length <= (long)maxMegabytes << 20
            ? Head(path, (int)file.Length)
            : throw new InputException($"{Path.GetFileName(path)} is larger than {maxMegabytes} MB, which no file of its kind is. Check that it is the right file.");
    }
}
