using System.Drawing;

namespace AoBci.Core.Stimuli.Library;

/// <summary>How a stimulus is cut from footage: which frames, and which square of them.</summary>
/// <param name="First">The cycle's first frame, from 0.</param>
/// <param name="Last">Its last frame, or the one at which it turns back.</param>
/// <param name="Pictures">M.</param>
internal sealed record Cut(int First, int Last, int Pictures)
{
    public const double SmallestZoom = 0.2;

    /// <summary>Whether the marked frames are played forwards and then backwards.</summary>
    public bool ThereAndBack { get; init; }

    /// <summary>The square's centre, as a share of the frame's width.</summary>
    public double X { get; init; } = 0.5;

    public double Y { get; init; } = 0.5;

    /// <summary>The square's side over the frame's shorter one. Above 1 it takes in a margin.</summary>
    public double Zoom { get; init; } = 1;

    public bool Mirror { get; init; }

    /// <summary>The frames in one cycle, and so the largest M at which every picture differs from the one before.</summary>
    public int FramesInCycle => ThereAndBack ? 2 * (Last - First) : Last - First + 1;

    /// <exception cref="InputException">It does not make a stimulus of so many frames.</exception>
    public void Check(int frameCount)
    {
        var fault = this switch
        {
            _ when First < 0 || Last >= frameCount || Last <= First => "The cycle must end after it starts. Move its start or its end.",
            { Pictures: < StimulusPack.FewestPictures or > StimulusPack.MostPictures } => $"A cycle has {StimulusPack.FewestPictures} to {StimulusPack.MostPictures} pictures. Change M.",

            // A picture that stands twice as long would break the rate that the decoder looks for.
            _ when Pictures > FramesInCycle => $"The marked cycle holds only {FramesInCycle} frames, too few for {Pictures} pictures. Lower M, or mark more.",
            { ThereAndBack: true } when Pictures % 2 == 1 => "There and back needs an even number of pictures. Change M by one.",
            not { X: >= 0 and <= 1, Y: >= 0 and <= 1, Zoom: >= SmallestZoom and <= 10 } => "The square lies outside the picture. Move it back.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    /// <summary>The frame of each picture, evenly spaced in time.</summary>
    public IReadOnlyList<int> Frames() =>
    [
        .. Enumerable.Range(0, Pictures).Select(picture => First + ((ThereAndBack ? Math.Min(picture, Pictures - picture) : picture) * FramesInCycle / Pictures)),
    ];

    /// <summary>The square in a frame's pixels: inside the frame where it fits, and centred where it does not.</summary>
    public RectangleF SquareIn(int width, int height)
    {
        var side = (float)(Zoom * Math.Min(width, height));
        float Start(double centre, int length) => side >= length ? (length - side) / 2 : Math.Clamp((float)(centre * length) - (side / 2), 0, length - side);
        return new RectangleF(Start(X, width), Start(Y, height), side, side);
    }
}
