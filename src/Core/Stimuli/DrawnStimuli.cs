using System.Drawing;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Hands;
using AoBci.Core.Stimuli.People;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli;

/// <summary>The stimuli that the software draws itself.</summary>
internal static class DrawnStimuli
{
    public static Color Background { get; } = Color.FromArgb(0x1B, 0x20, 0x26);

    /// <summary>The stimulus's M square pictures. A pose that comes twice is the same object.</summary>
    /// <param name="side">The participant's, for a stimulus that has none of its own.</param>
    /// <param name="background"><see cref="Color.Transparent"/> for pictures that stand on a flickering ground.</param>
    public static IReadOnlyList<Picture> Render(Stimulus stimulus, BodySide side, int sizePixels, Color background, CancellationToken cancellation) =>
        RenderAll([stimulus], side, sizePixels, background, cancellation)[0];

    /// <summary>As <see cref="Render"/>, but stimuli that are the same, mirrored or reversed are rendered only once.</summary>
    public static IReadOnlyList<IReadOnlyList<Picture>> RenderAll(
        IEnumerable<Stimulus> stimuli, BodySide side, int sizePixels, Color background, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sizePixels, 1);
        var reels = new Dictionary<Take, IReadOnlyList<Picture>>();
        return [.. stimuli.Select(stimulus => Of(new(stimulus.Kind, stimulus.Movement, stimulus.PicturesPerCycle, stimulus.Side ?? side)))];

        IReadOnlyList<Picture> Of(Take take) => reels.GetValueOrDefault(take) ?? (reels[take] = take switch
        {
            { Count: < 2 } => throw new ArgumentException("A movement needs at least two pictures.", nameof(stimuli)),
            { Kind: StimulusKind.StandToSit } => [.. Of(take with { Kind = StimulusKind.SitToStand }).Reverse()],
            { Side: BodySide.Left, Kind: StimulusKind.Checkerboard } => Of(take with { Side = BodySide.Right }),
            { Side: BodySide.Left } => Reel.Mirrored(Of(take with { Side = BodySide.Right })),
            { Kind: StimulusKind.Hand, Movement: { } movement } => HandPictures.Render(movement, take.Side, take.Count, sizePixels, background, cancellation),
            { Kind: StimulusKind.Walker } => PersonPictures.Walking(take.Count, sizePixels, background, cancellation),
            { Kind: StimulusKind.SitToStand } => PersonPictures.StandingUp(take.Count, sizePixels, background, cancellation),
            { Kind: StimulusKind.BallPickUp } => BallPickUp.Render(take.Count, sizePixels, background, cancellation),
            { Kind: StimulusKind.Checkerboard } => Checkerboard.Render(take.Count, sizePixels, background, cancellation),
            _ => throw new ArgumentException($"A stimulus of kind {take.Kind} is not drawn here.", nameof(stimuli)),
        });
    }

    private readonly record struct Take(StimulusKind Kind, HandMovement? Movement, int Count, BodySide Side);
}
