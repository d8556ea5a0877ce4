using System.Diagnostics;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Library;
using AoBci.Server.Stimuli;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Stimuli;
using SkiaSharp;

namespace AoBci.Server.Tests.Stimuli;

/// <summary>Videos and pictures whose corners tell which way up they are: red at the top left, blue at the top right, and grey below.</summary>
internal static class Footages
{
    /// <summary>Two seconds, in which the grey grows lighter.</summary>
    public const string Corners = "color=s=32x18:r=30:d=2,format=gbrp,geq="
        + "r='if(lt(Y,H/2),if(lt(X,W/2),255,0),40+100*T)':g='if(lt(Y,H/2),0,40+100*T)':b='if(lt(Y,H/2),if(lt(X,W/2),0,255),40+100*T)',scale=321:181:flags=neighbor,setsar=1";

    public static void Ignore(string stage, double share)
    {
    }

    public static Upload UploadOf(string name, byte[] content) => new(name, content.Length, () => new MemoryStream(content));

    /// <summary>Runs ffmpeg in the folder, and gives the file that its last argument names.</summary>
    public static byte[] Film(TempFolder folder, string arguments)
    {
        Prerequisite.Require(new Ffmpeg(null).Problem is null, "ffmpeg is not on the PATH: run tests/run.");
        var words = arguments.Split(' ');
        using var ffmpeg = Process.Start(new ProcessStartInfo("ffmpeg", ["-nostdin", "-v", "error", "-y", .. words]) { WorkingDirectory = folder.Root, RedirectStandardError = true });
        var complaints = ffmpeg.StandardError.ReadToEnd();
        ffmpeg.WaitForExit();
        Assert.True(ffmpeg.ExitCode == 0, complaints);
        return File.ReadAllBytes(folder.PathOf(words[^1]));
    }

    /// <summary>As a phone held upright films: stored lying down, with a rotation, sound and a place.</summary>
    public static byte[] PhoneVideo(TempFolder folder)
    {
        Film(folder, $"-f lavfi -i {Corners} -f lavfi -i sine=d=2 -vf scale=320:180:out_color_matrix=bt709,setsar=1 -colorspace bt709 -pix_fmt yuv420p -preset ultrafast lying.mp4");

        // ffmpeg 6 renamed the way to write a rotation, so this sets the track's matrix itself: a quarter turn clockwise.
        var video = Film(folder, "-i lying.mp4 -c copy -movflags +faststart -metadata comment=Jane-Doe phone.mov");
        var matrix = video.AsSpan().IndexOf("tkhd"u8) + 44;
        Convert.FromHexString("000000000001000000000000FFFF000000000000").CopyTo(video, matrix);
        return video;
    }

    /// <param name="orientation">For its EXIF block, which also names a person.</param>
    public static byte[] Photograph(byte grey, int width = 120, int height = 80, byte orientation = 1)
    {
        using var bitmap = new SKBitmap(width, height);
        bitmap.Erase(new SKColor(grey, grey, grey));
        bitmap.Erase(SKColors.Red, new SKRectI(0, 0, width / 2, height / 2));
        bitmap.Erase(SKColors.Blue, new SKRectI(width / 2, 0, width, height / 2));
        byte[] exif = [.. "Exif\0\0MM\0*"u8, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0, .. "Jane-Doe"u8];
        return [0xFF, 0xD8, 0xFF, 0xE1, 0, (byte)(exif.Length + 2), .. exif, .. Images.Jpeg(bitmap)[2..]];
    }

    /// <summary>The top left, top right, bottom left and bottom right, as R, B or - for grey.</summary>
    public static string CornersOf(byte[] encoded)
    {
        using var bitmap = SKBitmap.Decode(encoded);
        return string.Concat(
            from y in (int[])[1, 3]
            from x in (int[])[1, 3]
            select bitmap.GetPixel(x * bitmap.Width / 4, y * bitmap.Height / 4) switch
            {
                { Red: > 200, Green: < 90, Blue: < 90 } => 'R',
                { Red: < 90, Green: < 90, Blue: > 200 } => 'B',
                _ => '-',
            });
    }

    public static SKColor ColourAt(byte[] encoded, double x, double y)
    {
        using var bitmap = SKBitmap.Decode(encoded);
        return bitmap.GetPixel((int)(x * bitmap.Width), (int)(y * bitmap.Height));
    }

    /// <summary>Eight pictures of a left side.</summary>
    public static async Task<Stimulus> AddStimulusAsync(this Clinic clinic, string name = "Left grasp")
    {
        var drafts = clinic.Get<IStimulusDrafts>();
        var footage = await drafts.FromPicturesAsync([.. Enumerable.Range(0, 8).Select(index => UploadOf($"{index}.jpg", Photograph((byte)(100 + (5 * index)))))], Ignore, default);
        var hash = await drafts.SaveAsync(footage.Id, new Cut(0, 7, 8), name, BodySide.Left, 10);
        return (await clinic.Get<IStimulusLibrary>().ListAsync()).Single(stimulus => stimulus.Hash == hash).AsSaved;
    }

    /// <summary>The stimulus as saved on the left of the screen, and its right side on the right.</summary>
    public static Protocol Showing(Stimulus stimulus) => TestProtocols.Brief(trials: 2) with
    {
        Targets =
        [
            new() { Marker = "saved", Stimulus = stimulus with { X = 0.25 } },
            new() { Marker = "other", Stimulus = stimulus with { X = 0.75, FramesPerPicture = 8, Side = BodySide.Right } },
        ],
    };
}
