using System.Drawing;
using System.IO.Compression;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Library;

namespace AoBci.Core.Tests.Stimuli;

public class StimulusPackTests
{
    private static readonly StimulusPack Pack = new(BodySide.Left, 10, 64, [[1], [2, 2], [3], [4]]);

    [Fact]
    public void APackReadsBackAndTheSamePicturesGiveTheSameBytes()
    {
        var read = StimulusPack.Read(Pack.Write(), "pack");

        Assert.Equal((BodySide.Left, 10, 64), (read.Side, read.FramesPerPicture, read.SizePixels));
        Assert.Equal(Pack.Pictures, read.Pictures);
        Assert.Equal(Pack.Write(), read.Write());
    }

    [Theory]
    [InlineData("""{"formatVersion":1,"pictures":4,"sizePixels":64,"framesPerPicture":10,"side":"left"}""", null)]
    [InlineData("""{"formatVersion":2}""", "Update AoBciWeb")]
    [InlineData("""{"formatVersion":1,"pictures":5,"sizePixels":64,"framesPerPicture":10}""", "damaged")]
    [InlineData("""{"formatVersion":1,"pictures":4,"sizePixels":99999,"framesPerPicture":10}""", "damaged")]
    [InlineData("null", "damaged")]
    public void FormatOneIsReadAndOtherManifestsAreRefused(string manifest, string? refusal)
    {
        using var file = new MemoryStream();
        using (var zip = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var name in (string[])["stimulus.json", "001.jpg", "002.jpg", "003.jpg", "004.jpg"])
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(manifest);
            }
        }

        var fault = Record.Exception(() => StimulusPack.Read(file.ToArray(), "pack"));

        Assert.True(refusal is null ? fault is null : fault is InputException && fault.Message.Contains(refusal), $"{fault}");
    }

    [Fact]
    public void NoDamageGivesAnythingButARefusalOrAPack()
    {
        var whole = Pack.Write();
        for (var at = 0; at < whole.Length; at++)
        {
            byte[] changed = [.. whole];
            changed[at] ^= 0xFF;

            Assert.Throws<InputException>(() => StimulusPack.Read(whole[..at], "pack"));
            Assert.True(Record.Exception(() => StimulusPack.Read(changed, "pack")) is null or InputException, $"byte {at}");
        }
    }

    [Fact]
    public void AFolderGivesOnlyWhatStillMatchesItsHash()
    {
        using var temp = new TempFolder();
        var (folder, hash) = (new PackFolder(temp.Root), StimulusPack.HashOf(Pack.Write()));
        folder.Write(Pack.Write());

        Assert.Equal(Pack.Write(), folder.Read(hash));
        File.AppendAllText(Assert.Single(Directory.GetFiles(temp.Root)), "x");
        Assert.Null(folder.Read(hash));
    }

    [Fact]
    public void ACutSpacesItsPicturesEvenly()
    {
        Assert.Equal([10, 15, 20, 25], new Cut(10, 29, 4).Frames());
        Assert.Equal([0, 1, 2, 3, 4], new Cut(0, 4, 5).Frames());
        Assert.Equal([10, 13, 16, 19, 16, 13], new Cut(10, 19, 6) { ThereAndBack = true }.Frames());
    }

    [Fact]
    public void NoCutThatIsAllowedShowsOnePictureTwiceRunning()
    {
        var cuts = from last in Enumerable.Range(0, 20) from pictures in Enumerable.Range(0, 42) from both in (bool[])[false, true] select new Cut(0, last, pictures) { ThereAndBack = both };
        var allowed = cuts.Where(cut => Record.Exception(() => cut.Check(19)) is null).Select(cut => cut.Frames()).ToList();

        Assert.NotEmpty(allowed);
        Assert.All(allowed, frames => Assert.All(frames.Index(), frame => Assert.True(frame.Item < 19 && frame.Item != frames[(frame.Index + 1) % frames.Count])));
    }

    [Fact]
    public void TheSquareStaysInsideTheFrameOrIsCentredOnIt()
    {
        Assert.Equal(new RectangleF(150, 0, 50, 50), new Cut(0, 9, 4) { X = 1, Y = 0, Zoom = 0.5 }.SquareIn(200, 100));
        Assert.Equal(new RectangleF(0, -50, 200, 200), new Cut(0, 9, 4) { X = 1, Y = 0, Zoom = 2 }.SquareIn(200, 100));
    }
}
