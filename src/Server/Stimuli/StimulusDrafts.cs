using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Library;
using AoBci.Server.Data;
using AoBci.Web.Stimuli;
using SkiaSharp;

namespace AoBci.Server.Stimuli;

/// <summary>Footage that is being cut. It shows a patient, so it is deleted when its page is left, when it lies idle, and when the server starts.</summary>
internal sealed partial class StimulusDrafts(
    DataFolder data,
    Ffmpeg ffmpeg,
    StimulusLibrary library,
    TimeProvider time) : BackgroundService
{
    private const int PackPixels = 720;
    private const int LargestPictureBytes = 50 << 20;
    private static readonly TimeSpan LongestIdle = TimeSpan.FromHours(2);

    private readonly string _root = Path.Combine(data.Root, "stimulus-drafts");
    private readonly ConcurrentDictionary<Guid, (Footage Footage, DateTimeOffset Used)> _open = new();

    public string? VideoProblem => ffmpeg.Problem;

    public Task<Footage> FromVideoAsync(Upload video, Action<string, double> progress, CancellationToken cancellation) => OpenAsync(async id =>
    {
        if (ffmpeg.Problem is { } problem)
        {
            throw new InputException(problem);
        }

        if (video.Bytes > Footage.LargestUploadBytes)
        {
            throw new InputException($"{video.Name}: it is larger than {Footage.LargestUploadBytes >> 20} MB. Trim it on the phone to a few cycles of the movement.");
        }

        // ffmpeg never sees the user's name for it, nor its extension.
        var path = Path.Combine(FolderOf(id), "video");
        await using (var file = File.Create(path))
        {
            await UploadCopy.CopyAsync(video, file, bytes => progress("Uploading", (double)bytes / video.Bytes), cancellation);
        }

        progress("Reading the video", 0);
        var frames = await ffmpeg.ExtractAsync(path, video.Name, share => progress("Reading the video", share), cancellation);
        File.Delete(path);
        var size = Images.SizeOf(PathOf(id, 0));
        return frames >= StimulusPack.FewestPictures
            ? new Footage(id, frames, size.Width, size.Height, Ffmpeg.FramesPerSecond)
            : throw new InputException($"{video.Name}: it is too short to hold a movement. Film at least one whole cycle.");
    });

    public Task<Footage> FromPicturesAsync(IReadOnlyList<Upload> pictures, Action<string, double> progress, CancellationToken cancellation) => OpenAsync(async id =>
    {
        var total = pictures.Sum(picture => picture.Bytes);
        var fault = pictures switch
        {
            { Count: < 3 or > Footage.MostPictures } => $"Choose 3 to {Footage.MostPictures} pictures together, in place of {pictures.Count}.",
            _ when pictures.FirstOrDefault(picture => picture.Bytes > LargestPictureBytes) is { } large => $"{large.Name}: it is larger than {LargestPictureBytes >> 20} MB. Save a smaller copy.",
            _ when total > Footage.LargestUploadBytes => $"Together the pictures are larger than {Footage.LargestUploadBytes >> 20} MB. Choose fewer, or save smaller copies.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }

        var (size, done) = ((SKSizeI?)null, 0L);
        foreach (var (index, picture) in pictures.OrderBy(picture => NaturalKey(picture.Name), StringComparer.OrdinalIgnoreCase).Index())
        {
            using var file = new MemoryStream();
            await UploadCopy.CopyAsync(picture, file, bytes => progress("Uploading", (double)(done + bytes) / total), cancellation);
            (var jpeg, size) = await Task.Run(() => Images.Upright(file.ToArray(), picture.Name, size), cancellation);
            await File.WriteAllBytesAsync(PathOf(id, index), jpeg, cancellation);
            done += picture.Bytes;
        }

        return new Footage(id, pictures.Count, size!.Value.Width, size.Value.Height, null);
    });

    public async Task<StimulusPreview> PreviewAsync(Guid footageId, Cut cut, int framesPerPicture, double size)
    {
        Check(footageId, cut, framesPerPicture);
        var stimulus = new Stimulus { Kind = StimulusKind.Library, PicturesPerCycle = cut.Pictures, FramesPerPicture = framesPerPicture };
        return await StimulusPreviews.PreviewAsync($"{footageId} {cut}", pixels => Develop(footageId, cut, frame => Images.SquarePicture(frame, cut, pixels)), stimulus, size);
    }

    public async Task<string> SaveAsync(
        Guid footageId,
        Cut cut,
        string name,
        BodySide? side,
        int framesPerPicture,
        string who)
    {
        Check(footageId, cut, framesPerPicture);
        var pack = new StimulusPack(side, framesPerPicture, PackPixels, await Task.Run(() => Develop(footageId, cut, frame =>
        {
            using var square = Images.Square(frame, cut, PackPixels);
            return Images.Jpeg(square);
        })));
        var record = await library.AddAsync(name, pack, pack.Write(), who, "Made a stimulus");
        if (record.Name != name.Trim())
        {
            throw new InputException($"The library already has this very stimulus, as {record.Name}. Use that one, or cut this one differently.");
        }

        Discard(footageId);
        return record.Id;
    }

    /// <summary>Null if there is no such frame.</summary>
    public string? FindFrame(Guid footageId, int frame) => Use(footageId) is { } footage && frame >= 0 && frame < footage.Frames ? PathOf(footageId, frame) : null;

    public void Discard(Guid footageId)
    {
        _open.TryRemove(footageId, out _);
        Remove(FolderOf(footageId));
    }

    public void DiscardIdle()
    {
        foreach (var (id, _) in _open.Where(draft => time.GetUtcNow() - draft.Value.Used > LongestIdle))
        {
            Discard(id);
        }
    }

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        Remove(_root);
        return base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMinutes(10));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            DiscardIdle();
        }
    }

    /// <summary>Puts 2.jpg before 10.jpg.</summary>
    private static string NaturalKey(string name) => Digits().Replace(Path.GetFileNameWithoutExtension(name), number => number.Value.PadLeft(20, '0'));

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    private static void Remove(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (IOException)
        {
            // It is gone already, or a frame is still being sent and the next start removes it.
        }
    }

    private static InputException Expired() => new("This upload lay unused for too long, and was deleted. Upload it again.");

    private async Task<Footage> OpenAsync(Func<Guid, Task<Footage>> fill)
    {
        var id = Guid.NewGuid();
        try
        {
            Directory.CreateDirectory(FolderOf(id));
            return (_open[id] = (await fill(id), time.GetUtcNow())).Footage;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException("The server could not store the upload. Check that its disk is not full.", fault);
        }
        finally
        {
            if (!_open.ContainsKey(id))
            {
                Discard(id);
            }
        }
    }

    private Footage? Use(Guid footageId) => _open.TryGetValue(footageId, out var draft) && (_open.TryUpdate(footageId, (draft.Footage, time.GetUtcNow()), draft) || _open.ContainsKey(footageId)) ? draft.Footage : null;

    private void Check(Guid footageId, Cut cut, int framesPerPicture)
    {
        cut.Check((Use(footageId) ?? throw Expired()).Frames);
        if (framesPerPicture is < 2 or > 60)
        {
            throw new InputException("Each picture stands for 2 to 60 frames. Change N.");
        }
    }

    private List<T> Develop<T>(Guid footageId, Cut cut, Func<byte[], T> develop)
    {
        try
        {
            var developed = cut.Frames().Distinct().ToDictionary(frame => frame, frame => develop(File.ReadAllBytes(PathOf(footageId, frame))));
            return [.. cut.Frames().Select(frame => developed[frame])];
        }
        catch (IOException)
        {
            throw Expired();
        }
    }

    private string FolderOf(Guid footageId) => Path.Combine(_root, $"{footageId}");

    private string PathOf(Guid footageId, int frame) => Path.Combine(FolderOf(footageId), $"{frame}.jpg");
}
