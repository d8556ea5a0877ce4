using System.IO.Compression;
using AoBci.Core.Recordings;
using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Recordings;

public sealed class ZipTests : IDisposable
{
    private static readonly Track Small = new(new("", "", [new("Cz", ChannelKind.Eeg, Voltage.Microvolts, 2, new[] { 1.0, 5, 9 })], [new(1, "go")], [], []));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ASetIsFoundInAnyFolderOfAZipAndNoEntryLeavesItsOwn()
    {
        var path = Zip(zip =>
        {
            RecordingExport.Write(Small, "run.vhdr", name => zip.CreateEntry($"../../{name}").Open());
            zip.CreateEntry("__MACOSX/._run.vhdr");
        });
        var inner = Directory.CreateDirectory(_folder.PathOf("a/b")).FullName;

        Assert.Equal([1, 5, 9], RecordingFile.Read(path).Channels[0].Samples.ToArray());
        RecordingZip.Unpack(path, inner);
        Assert.Equal((3, 4), (Directory.GetFiles(inner).Length, Directory.GetFiles(_folder.Root, "*", SearchOption.AllDirectories).Length));
    }

    [Fact]
    public void AZipThatSwellsIsRefusedBeforeItIsUnpacked()
    {
        var path = Zip(zip =>
        {
            using var entry = zip.CreateEntry("zeros").Open();
            entry.Write(new byte[80 << 20]);
        });

        Assert.Contains("times its size", Assert.Throws<InputException>(() => RecordingZip.Unpack(path, _folder.Root)).Message);
        Assert.Single(Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void ADamagedZipEndsInAResultOrAClearError()
    {
        var path = Zip(zip => RecordingExport.Write(Small, "run.edf", name => zip.CreateEntry(name).Open()));

        Damage.AssertSurvived(File.ReadAllBytes(path), content =>
        {
            File.WriteAllBytes(path, content);
            return RecordingFile.Read(path);
        });
    }

    private string Zip(Action<ZipArchive> fill)
    {
        using var zip = ZipFile.Open(_folder.PathOf("set.zip"), ZipArchiveMode.Create);
        fill(zip);
        return _folder.PathOf("set.zip");
    }
}
