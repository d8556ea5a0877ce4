using System.Net;
using System.Net.Sockets;
using System.Text;
using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Library;
using AoBci.Server.Stimuli;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Stimuli;
using static AoBci.Server.Tests.Stimuli.Footages;

namespace AoBci.Server.Tests.Stimuli;

public sealed class StimulusDraftTests : IAsyncLifetime
{
    private readonly TempFolder _folder = new();
    private Clinic _clinic;

    private static CancellationToken Running => TestContext.Current.CancellationToken;

    private StimulusDrafts Drafts => _clinic.Get<StimulusDrafts>();

    private string[] Stored => [.. Directory.GetDirectories(_clinic.DataFolder, "stimul*").SelectMany(Directory.GetFileSystemEntries)];

    public async ValueTask InitializeAsync() => _clinic = await Clinic.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await _clinic.DisposeAsync();
        _folder.Dispose();
    }

    [Fact]
    public async Task APhoneVideoIsTurnedUprightCutAndMirroredAndNothingElseOfItIsKept()
    {
        List<(string Stage, double Share)> progress = [];
        var footage = await Drafts.FromVideoAsync(UploadOf("-i a; b$(c).mov", PhoneVideo(_folder)), (stage, share) => progress.Add((stage, share)), Running);

        Assert.Equal((60, 180, 320), (footage.Frames, footage.Width, footage.Height));
        Assert.Equal("-R-B", CornersOf(Frame(footage, 0)));
        Assert.True(ColourAt(Frame(footage, 0), 0.75, 0.25) is { Red: > 247, Green: < 8, Blue: < 8 });
        Assert.Contains(("Uploading", 1), progress);
        Assert.Equal(("Reading the video", 1), progress[^1]);

        var hash = await Drafts.SaveAsync(
            footage.Id,
            new Cut(15, 45, 4) { ThereAndBack = true, Mirror = true },
            "Mirrored",
            BodySide.Right,
            12,
            Clinic.UserName);

        var file = File.ReadAllBytes(Assert.Single(Stored));
        var pack = StimulusPack.Read(file, "pack");
        Assert.Equal((hash, BodySide.Right, 12), (StimulusPack.HashOf(file), pack.Side, pack.FramesPerPicture));
        Assert.All(pack.Pictures, picture => Assert.Equal("R-B-", CornersOf(picture)));
        Assert.All(pack.Pictures.Zip([90, 140, 190, 140]), pair => Assert.Equal(pair.Second, ColourAt(pair.First, 0.75, 0.5).Green, 4.0));
        Assert.DoesNotMatch("Jane|Lavc|Exif", Encoding.Latin1.GetString(file));
    }

    [Theory]
    [InlineData("-vf scale=320:180 -c:v libx265 -preset ultrafast -x265-params log-level=none -pix_fmt yuv420p -tag:v hvc1 hevc.mov", 320)]
    [InlineData("-vf scale=320:180:out_color_matrix=bt2020 -c:v libx265 -preset ultrafast -x265-params log-level=none -pix_fmt yuv420p10le -color_trc arib-std-b67 -color_primaries bt2020 -colorspace bt2020nc hdr.mov", 320)]
    [InlineData("-c:v libvpx-vp9 -deadline realtime -pix_fmt yuv420p odd.webm", 322)]
    [InlineData("-vf select='lt(t,0.5)+not(mod(n,5))+eq(n,59)',scale=320:180 -vsync vfr -preset ultrafast -pix_fmt yuv420p variable.mkv", 320)]
    [InlineData("-vf scale=160:180,setsar=2 -preset ultrafast -pix_fmt yuv420p squeezed.mp4", 320)]
    [InlineData("-r 120 -c:v mjpeg fast.avi", 322)]
    public async Task VideosOfManyKindsGiveEvenlyTimedFramesOfTheRightShape(string encoding, int width)
    {
        var footage = await Drafts.FromVideoAsync(UploadOf("video", Film(_folder, $"-f lavfi -i {Corners} {encoding}")), Ignore, Running);

        Assert.Equal(width, footage.Width);
        Assert.InRange(footage.Frames, 59, 61);
        Assert.Equal("RB--", CornersOf(Frame(footage, 30)));
        Assert.InRange(ColourAt(Frame(footage, 30), 0.5, 0.75).Green, 130, encoding.Contains("hdr") ? 170 : 150);
    }

    [Fact]
    public async Task WhatIsNoWholeVideoIsRefusedAndLeavesNothing()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var video = PhoneVideo(_folder);
        Film(_folder, "-i lying.mp4 -c copy part.ts");
        byte[] Playlist(string entry) => Encoding.UTF8.GetBytes($"#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXT-X-MEDIA-SEQUENCE:0\n#EXTINF:2,\n{entry}\n#EXT-X-ENDLIST\n");
        (Upload File, string Says)[] cases =
        [
            (UploadOf("empty.mp4", []), "it is empty"),
            (UploadOf("notes.mp4", "Dear colleague"u8.ToArray()), "no video"),
            (UploadOf("half.mov", video[..(video.Length * 2 / 3)]), "damaged or cut short"),
            (UploadOf("half.mkv", Film(_folder, "-i lying.mp4 -c copy whole.mkv")[..(video.Length / 2)]), "damaged or cut short"),
            (UploadOf("sound.mp4", Film(_folder, "-f lavfi -i sine=d=1 sound.mp4")), "no video"),
            (UploadOf("photo.mp4", Photograph(100)), "no video"),
            (UploadOf("local.mp4", Playlist(_folder.PathOf("part.ts"))), "playlist"),
            (UploadOf("remote.mp4", Playlist($"http://{listener.LocalEndpoint}/part.ts")), "playlist"),
            (UploadOf("list.mp4", "ffconcat version 1.0\nfile video\n"u8.ToArray()), "playlist"),
            (UploadOf("long.mp4", Film(_folder, "-f lavfi -i color=s=16x16:r=1:d=70 long.mp4")), "more than 60 s"),
            (UploadOf("endless.mkv", Film(_folder, "-f lavfi -i color=s=16x16:r=1:d=70 -live 1 endless.mkv")), "more than 60 s"),
            (UploadOf("blink.mp4", Film(_folder, "-f lavfi -i color=s=16x16:r=30:d=0.06 blink.mp4")), "too short"),
            (new Upload("huge.mp4", 501 << 20, () => throw new NotSupportedException()), "larger than 500 MB"),
            (new Upload("dropped.mp4", 1000, () => new MemoryStream(new byte[10])), "did not arrive whole"),
        ];

        foreach (var (file, says) in cases)
        {
            var refusal = await Assert.ThrowsAsync<InputException>(() => Drafts.FromVideoAsync(file, Ignore, Running));
            Assert.Matches($"^{file.Name}: .*{says}", refusal.Message);
        }

        Assert.False(listener.Pending());
        Assert.Empty(Stored);
    }

    [Fact]
    public async Task WithoutFfmpegAVideoIsRefusedAndPicturesWork()
    {
        using var drafts = new StimulusDrafts(_clinic.Get<Data.DataFolder>(), new Ffmpeg(_folder.PathOf("absent")), _clinic.Get<StimulusLibrary>(), _clinic.Time);

        var refusal = await Assert.ThrowsAsync<InputException>(() => drafts.FromVideoAsync(UploadOf("a.mp4", [1]), Ignore, Running));

        Assert.Contains("AOBCI_FFMPEG", refusal.Message);
        Assert.Empty(Stored);
        Assert.Equal(3, (await drafts.FromPicturesAsync(ThreePictures(), Ignore, Running)).Frames);
    }

    [Fact]
    public async Task PicturesComeInNaturalOrderFittedToTheFirst()
    {
        var footage = await Drafts.FromPicturesAsync(
            [UploadOf("hand 10.jpg", Photograph(200, 80, 160)), UploadOf("Hand 2.jpg", Photograph(150, 3000, 2000)), UploadOf("hand 1.jpg", Photograph(100))], Ignore, Running);

        Assert.Equal((3, 120, 80), (footage.Frames, footage.Width, footage.Height));
        Assert.All(((int[])[100, 150, 200]).Index(), grey => Assert.Equal(grey.Item, ColourAt(Frame(footage, grey.Index), 0.5, 0.8).Green, 2.0));
        Assert.Equal("----", CornersOf(Frame(footage, 2)));
        Assert.DoesNotContain("Jane", Encoding.Latin1.GetString(Frame(footage, 0)));
    }

    [Fact]
    public void EveryExifOrientationIsHonoured() => Assert.Equal(
        ["RB--", "BR--", "--BR", "--RB", "R-B-", "-R-B", "-B-R", "B-R-"],
        Enumerable.Range(1, 8).Select(orientation => CornersOf(Images.Upright(Photograph(100, orientation: (byte)orientation), "photo", null).Jpeg)));

    [Fact]
    public async Task OneBadPictureIsNamedAndNoneIsKept()
    {
        foreach (var (content, says) in ((byte[], string)[])[(Photograph(100, 900, 900)[..^2000], "damaged or cut short"), ("<svg/>"u8.ToArray(), "not a JPEG")])
        {
            var refusal = await Assert.ThrowsAsync<InputException>(() => Drafts.FromPicturesAsync([.. ThreePictures(), UploadOf("9.jpg", content)], Ignore, Running));

            Assert.Matches($"^9.jpg: .*{says}", refusal.Message);
            Assert.Empty(Stored);
        }
    }

    [Fact]
    public async Task DraftsGoWhenCancelledWhenIdleAndWhenTheServerStarts()
    {
        using var cancellation = new CancellationTokenSource();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Drafts.FromPicturesAsync(ThreePictures(), (_, _) => cancellation.Cancel(), cancellation.Token));
        var idle = await Drafts.FromPicturesAsync(ThreePictures(), Ignore, Running);
        _clinic.Time.Ahead = TimeSpan.FromHours(3);
        var fresh = await Drafts.FromPicturesAsync(ThreePictures(), Ignore, Running);

        Drafts.DiscardIdle();

        Assert.EndsWith($"{fresh.Id}", Assert.Single(Stored));
        Assert.Contains("Upload it again", (await Assert.ThrowsAsync<InputException>(() => Drafts.SaveAsync(idle.Id, new Cut(0, 2, 4) { ThereAndBack = true }, "Late", null, 10, Clinic.UserName))).Message);
        await _clinic.StopServerAsync();
        await _clinic.StartServerAsync();
        Assert.Empty(Stored);
    }

    private static Upload[] ThreePictures() => [.. Enumerable.Range(1, 3).Select(index => UploadOf($"{index}.jpg", Photograph(100)))];

    private byte[] Frame(Footage footage, int frame) => File.ReadAllBytes(Drafts.FindFrame(footage.Id, frame));
}
