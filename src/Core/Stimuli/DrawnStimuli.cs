using System.Drawing;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Hands;

namespace AoBci.Core.Stimuli;

/// <summary>The stimuli that the software draws itself.</summary>
internal static class DrawnStimuli
{
    public static Color Background { get; } = Color.FromArgb(0x1B, 0x20, 0x26);

    /// <summary>The stimulus's M square pictures. A pose that comes twice is the same object.</summary>
    /// <param name="side">The participant's, for a stimulus that has none of its own.</param>
    /// <param name="background"><see cref="Color.Transparent"/> for pictures that stand on a flickering ground.</param>
    public static IReadOnlyList<Picture> Render(Stimulus stimulus, BodySide side, int sizePixels, Color background, CancellationToken cancellation) => stimulus switch
    {
        { Kind: StimulusKind.Hand, Movement: { } movement } => HandPictures.Render(movement, stimulus.Side ?? side, stimulus.PicturesPerCycle, sizePixels, background, cancellation),
        _ => throw new ArgumentException($"A stimulus of kind {stimulus.Kind} is not drawn here.", nameof(stimulus)),
    };
}
