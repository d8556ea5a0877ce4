using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli;
using AoBci.Core.Stimuli.Library;
using SkiaSharp;

namespace AoBci.Agent.Stimuli;

/// <summary>The station's copies of library stimuli.</summary>
internal sealed class StimulusShelf(string folder)
{
    private readonly PackFolder _packs = new(folder);

    /// <summary>Those that show a library stimulus.</summary>
    public static List<Target> TargetsOf(Protocol protocol) => [.. protocol.Targets.Where(target => !protocol.FollowsMarkers && target.Shown?.Library is not null)];

    /// <summary>False for a copy that is damaged.</summary>
    public bool Holds(string hash) => _packs.Read(hash) is not null;

    public void Keep(byte[] file) => _packs.Write(file);

    /// <exception cref="InputException">It is missing, or does not fit.</exception>
    public void Require(Stimulus stimulus) => PackOf(stimulus);

    /// <summary>Its M opaque square pictures, mirrored if the protocol asks for its other side. One that comes twice is the same object.</summary>
    public IReadOnlyList<Picture> Pictures(Stimulus stimulus, int sizePixels)
    {
        var pack = PackOf(stimulus);
        var (pictures, mirrored) = (new List<Picture>(), StimulusPack.IsMirrored(pack.Side, stimulus));
        foreach (var jpeg in pack.Pictures)
        {
            var first = pack.Pictures.TakeWhile(other => !other.AsSpan().SequenceEqual(jpeg)).Count();
            pictures.Add(first < pictures.Count ? pictures[first] : Decode(jpeg, sizePixels, mirrored) ?? throw StimulusPack.Damaged(NameOf(stimulus)));
        }

        return pictures;
    }

    private static string NameOf(Stimulus stimulus) => $"The library stimulus {stimulus.Library?[..8]}";

    private static Picture? Decode(byte[] jpeg, int sizePixels, bool mirrored)
    {
        using var image = SKImage.FromEncodedData(jpeg);
        if (image is null)
        {
            return null;
        }

        using var bitmap = new SKBitmap(sizePixels, sizePixels, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.Black);
        canvas.Scale(mirrored ? -1 : 1, 1, sizePixels / 2f, 0);
        canvas.DrawImage(image, SKRect.Create(sizePixels, sizePixels), new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));
        return new Picture(sizePixels, sizePixels, bitmap.Bytes);
    }

    private StimulusPack PackOf(Stimulus stimulus)
    {
        var file = _packs.Read(stimulus.Library ?? "")
            ?? throw new InputException($"{NameOf(stimulus)} is not on this station. Start the session from the server, which sends it.");
        var pack = StimulusPack.Read(file, NameOf(stimulus));
        return pack.Pictures.Count == stimulus.PicturesPerCycle
            ? pack
            : throw new InputException($"{NameOf(stimulus)} has {pack.Pictures.Count} pictures, but the protocol says {stimulus.PicturesPerCycle}. Choose it again in the protocol.");
    }
}
