using System.Drawing;
using System.Text;
using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli;
using AoBci.Core.Stimuli.Flashes;
using AoBci.Core.Stimuli.Library;
using AoBci.Web.Stimuli;
using Microsoft.Extensions.Caching.Memory;

namespace AoBci.Server.Stimuli;

/// <summary>Draws stimuli small, away from the pages' threads, and remembers the pictures and their flash checks.</summary>
internal sealed class StimulusPreviews(StimulusLibrary library) : IStimulusPreviews
{
    // At the usual sizes a pixel is then about 0.1°, below which WCAG does not count a pattern.
    private const int Pixels = 192;
    private const int ClipPixels = 128;
    private const int ClipPictures = 40;
    private const long MostBytes = 192 << 20;

    private static readonly TimeSpan LongestUnused = TimeSpan.FromHours(1);

    // Every key names its content, so the whole process can share these.
    private static readonly MemoryCache Cache = new(new MemoryCacheOptions { SizeLimit = MostBytes, TrackStatistics = true });
    private static readonly Lock Starting = new();

    // Drawing is one at a time, so that a page full of cards leaves room for a running session.
    private static readonly TaskFactory Drawing = new(new ConcurrentExclusiveSchedulerPair().ExclusiveScheduler);

    public async Task<StimulusPreview> PreviewAsync(Stimulus stimulus, double size, Flicker? flicker = null)
    {
        var reel = await ReelOfAsync(stimulus);
        return new StimulusPreview(stimulus, await reel.AddressAsync(), StimulusPack.IsMirrored(reel.Side, stimulus), FlashCheck.Of(await MapOfAsync(reel, stimulus, flicker), size));
    }

    /// <summary>For pictures that are in no library yet.</summary>
    /// <param name="draw">Given their side in pixels.</param>
    public static async Task<StimulusPreview> PreviewAsync(string key, Func<int, IReadOnlyList<Picture>> draw, Stimulus stimulus, double size)
    {
        var reel = await ReelAsync(key, stimulus, Task.Factory, pixels => (draw(pixels), null));
        return new StimulusPreview(stimulus, await reel.AddressAsync(), false, FlashCheck.Of(await MapOfAsync(reel, stimulus, null), size));
    }

    public Task<FlashReport?> FlashesOfAsync(Protocol protocol, Block? only = null) => Task.Run(async () =>
    {
        var screens = (only is null ? protocol.Blocks : [only]).SelectMany(block => FlashCheck.ScreensOf(protocol, block).Select(screen => (screen.Shown, screen.Size, block.Flicker)));
        List<FlashReport> reports = [];
        foreach (var (shown, size, flicker) in screens.DistinctBy(screen => (string.Concat(screen.Shown), screen.Size, screen.Flicker)))
        {
            List<(FlashMap, Place)> maps = [];
            foreach (var (stimulus, place) in shown)
            {
                maps.Add((await MapOfAsync(await ReelOfAsync(stimulus), stimulus, flicker), place));
            }

            reports.Add(FlashCheck.Of(maps, size));
        }

        return FlashReport.Worst(reports);
    });

    /// <summary>Null once it has been forgotten.</summary>
    public static async Task<byte[]?> SheetAsync(string id) => Cache.TryGetValue(id, out Task<Reel>? reel) ? (await reel!).Sheet.Value : null;

    private Task<Reel> ReelOfAsync(Stimulus stimulus) => stimulus.Library is { } hash
        ? ReelAsync($"{hash} {stimulus.PicturesPerCycle}", stimulus, Task.Factory, pixels =>
        {
            var pack = StimulusPack.Read(library.Packs.Read(hash) ?? throw new InputException("This stimulus is missing from the library, or damaged. Import its file again."), hash);
            return pack.Pictures.Count == stimulus.PicturesPerCycle
                ? ([.. pack.Pictures.Select(picture => Images.SquarePicture(picture, null, pixels))], pack.Side)
                : throw new InputException($"This stimulus has {pack.Pictures.Count} pictures, not {stimulus.PicturesPerCycle}. Choose it again.");
        })
        : ReelAsync($"{stimulus.Kind} {stimulus.Movement} {stimulus.PicturesPerCycle}", stimulus, Drawing, pixels =>
            (DrawnStimuli.Render(stimulus with { Side = BodySide.Right }, BodySide.Right, pixels, Color.Transparent, CancellationToken.None), BodySide.Right));

    private static Task<Reel> ReelAsync(string key, Stimulus stimulus, TaskFactory worker, Func<int, (IReadOnlyList<Picture> Pictures, BodySide? Side)> draw)
    {
        var (id, pixels) = (StimulusPack.HashOf(Encoding.UTF8.GetBytes(key)), stimulus.PicturesPerCycle > ClipPictures ? ClipPixels : Pixels);
        return Remember(id, 4L * pixels * pixels * stimulus.PicturesPerCycle, worker, () =>
        {
            var (pictures, side) = draw(pixels);
            return new Reel(id, pictures, side, new(() => Images.Sheet(pictures)));
        });
    }

    private static Task<FlashMap> MapOfAsync(Reel reel, Stimulus stimulus, Flicker? flicker) =>
        Remember((reel.Id, stimulus.FramesPerPicture, stimulus.Video, flicker), 3 * Pixels * Pixels, Task.Factory, () => new FlashMap(reel.Pictures, stimulus, flicker));

    /// <summary>Those who ask for the same thing share one task. A failure is not remembered.</summary>
    private static Task<T> Remember<T>(object key, long bytes, TaskFactory worker, Func<T> make)
    {
        lock (Starting)
        {
            if (Cache.TryGetValue(key, out Task<T>? known) && known is { IsFaulted: false, IsCanceled: false })
            {
                return known;
            }

            // A full cache drops the newcomer, whose sheet the browser is about to ask for.
            if (Cache.GetCurrentStatistics()?.CurrentEstimatedSize > 0.8 * MostBytes)
            {
                Cache.Compact(0.5);
            }

            var made = worker.StartNew(make, CancellationToken.None, TaskCreationOptions.None, worker.Scheduler ?? TaskScheduler.Default);

            // What is drawn is slow to make again. The rest is quick, and may show a patient.
            return Cache.Set(key, made, new MemoryCacheEntryOptions { Size = bytes, SlidingExpiration = worker == Drawing ? null : LongestUnused });
        }
    }

    /// <param name="Side">The side that the pictures show.</param>
    private sealed record Reel(string Id, IReadOnlyList<Picture> Pictures, BodySide? Side, Lazy<byte[]> Sheet)
    {
        /// <summary>Once the sheet is encoded, so that a page says that it is drawing until the picture can come.</summary>
        public async Task<string> AddressAsync()
        {
            await Task.Run(() => Sheet.Value);
            return $"api/stimuli/sheets/{Id}";
        }
    }
}
