using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using AoBci.Core.Protocols;

namespace AoBci.Core.Stimuli.Library;

/// <summary>A library stimulus as it is stored and sent: a ZIP of square JPEG pictures, named by its SHA-256. See docs/stimuli.md.</summary>
/// <param name="Side">The side of the body that it shows; null for neither.</param>
/// <param name="FramesPerPicture">The N that its maker chose, which a protocol may change.</param>
internal sealed record StimulusPack(BodySide? Side, int FramesPerPicture, int SizePixels, IReadOnlyList<byte[]> Pictures)
{
    public const string Extension = ".aostim";
    public const string StationRoute = "/stations/stimuli";
    public const int FewestPictures = 4;
    public const int MostPictures = 128;
    public const int LargestBytes = 64 << 20;

    private const int CurrentFormatVersion = 1;
    private const int LargestPixels = 2160;
    private const string ManifestName = "stimulus.json";

    // No clock enters the file, so the same pictures give the same hash, and it does not tell when a patient was filmed.
    private static readonly DateTimeOffset NoTime = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static string HashOf(byte[] file) => Convert.ToHexStringLower(SHA256.HashData(file));

    public static bool IsHash(string? text) => text is { Length: 64 } && text.All(char.IsAsciiHexDigitLower);

    /// <param name="origin">The file's name, for messages.</param>
    /// <exception cref="InputException">It is no pack, is damaged, or is of a later format.</exception>
    public static StimulusPack Read(byte[] file, string origin)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(file), ZipArchiveMode.Read);
            if (zip.Entries.Count > MostPictures + 1 || zip.Entries.Any(entry => entry.Length is < 0 or > LargestBytes) || zip.Entries.Sum(entry => entry.Length) > LargestBytes)
            {
                throw new InvalidDataException();
            }

            var manifest = JsonSerializer.Deserialize<Manifest>(Unzip(zip, ManifestName), StoredJson.Options);
            return manifest switch
            {
                { FormatVersion: > CurrentFormatVersion } => throw new InputException(
                    $"{origin}: it is in stimulus format {manifest.FormatVersion}, and this version reads up to {CurrentFormatVersion}. Update AoBciWeb."),
                { FormatVersion: >= 1, Pictures: >= FewestPictures and <= MostPictures, FramesPerPicture: >= 2 and <= 60, SizePixels: >= 16 and <= LargestPixels } =>
                    new(manifest.Side, manifest.FramesPerPicture, manifest.SizePixels, [.. Enumerable.Range(0, manifest.Pictures).Select(index => Unzip(zip, NameOf(index)))]),
                _ => throw new InvalidDataException(),
            };
        }
        catch (Exception fault) when (fault is InvalidDataException or JsonException or IOException or NotSupportedException or ArgumentException)
        {
            throw Damaged(origin, fault);
        }
    }

    public static InputException Damaged(string origin, Exception? cause = null) =>
        new($"{origin}: it is not a stimulus file, or it is damaged. Download it again from the library that it came from.", cause);

    /// <summary>A pack is shown as it was saved, unless the protocol asks for its other side.</summary>
    public static bool IsMirrored(BodySide? shows, Stimulus stimulus) => shows is not null && stimulus.Side is not null && shows != stimulus.Side;

    public byte[] Write()
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            Zip(zip, ManifestName, JsonSerializer.SerializeToUtf8Bytes(new Manifest(CurrentFormatVersion, Pictures.Count, SizePixels, FramesPerPicture, Side), StoredJson.Options));
            foreach (var (index, picture) in Pictures.Index())
            {
                Zip(zip, NameOf(index), picture);
            }
        }

        return file.ToArray();
    }

    private static string NameOf(int index) => $"{index + 1:000}.jpg";

    private static void Zip(ZipArchive zip, string name, byte[] content)
    {
        var entry = zip.CreateEntry(name, CompressionLevel.NoCompression);
        entry.LastWriteTime = NoTime;
        using var stream = entry.Open();
        stream.Write(content);
    }

    private static byte[] Unzip(ZipArchive zip, string name)
    {
        var entry = zip.GetEntry(name) ?? throw new InvalidDataException();
        var content = new byte[entry.Length];
        using var stream = entry.Open();
        stream.ReadExactly(content);
        return content;
    }

    private sealed record Manifest(int FormatVersion, int Pictures, int SizePixels, int FramesPerPicture, BodySide? Side);
}
