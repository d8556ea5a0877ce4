using System.Drawing;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>A whole person, seen from their right and a little from in front.</summary>
internal static class PersonPictures
{
    /// <summary>The share of a rise's pictures that holds still at each end.</summary>
    private const float Hold = 0.15f;

    /// <summary>One stride of two steps, all at nearly the same mean luminance.</summary>
    public static Picture[] Walking(int pictureCount, int sizePixels, Color background, CancellationToken cancellation) => Reel.ShootEvenlyLit(
        [.. Enumerable.Range(0, pictureCount).Select(picture => (float)picture / pictureCount)],
        (phase, size) => Shoot(FigureOf(Gait.At(phase)), View(forward: 10), size, cancellation),
        sizePixels,
        background,
        cancellation);

    public static Picture[] StandingUp(int pictureCount, int sizePixels, Color background, CancellationToken cancellation)
    {
        var chair = Chair.Under(Rising.At(0).Torso.Pelvis.Origin);
        return Reel.Shoot(
            [.. Enumerable.Range(0, pictureCount).Select(picture => Math.Clamp((picture / (pictureCount - 1f) - Hold) / (1 - 2 * Hold), 0, 1))],
            progress => Shoot(FigureOf(Rising.At(progress), chair), View(forward: -110), sizePixels, cancellation).Develop(background),
            cancellation);
    }

    public static Figure FigureOf(Body body, params Part[] furniture)
    {
        return new(Clothes.Shirt(body.Torso), [Head.Face(body.Torso), Head.Hair(body.Torso.Head), .. Limbs(body.Right), .. Limbs(body.Left), .. furniture]) { Scale = 3.5f };

        Part[] Limbs(BodyHalf half) =>
            [Clothes.Sleeve(half), BareArm.Of(half), Clothes.TrouserLeg(body.Torso.Pelvis, half), Clothes.Shoe(half.Foot), Clothes.Sole(half.Foot)];
    }

    private static Camera View(float forward) =>
        new(Frame.World.Moved(0, 815, forward).TurnedAboutY(-68).TurnedAboutX(-4), Width: 1960, Distance: 6500) { LitFromRight = true };

    private static Film Shoot(Figure figure, Camera camera, int size, CancellationToken cancellation)
    {
        var film = FigureRenderer.Render(figure, camera, size, cancellation);
        Floor.Lay(film, figure, camera);
        return film;
    }
}
