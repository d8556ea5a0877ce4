using System.Drawing;
using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>A right hand that reaches for a ball, grasps it and lifts it, at a progress from 0 to 1, and goes back the same way.</summary>
internal static class BallPickUp
{
    public const float BallRadius = 33;

    private const float Grasped = 0.62f;
    private const float LiftMillimetres = 84;
    private const float SleeveFade = 0.13f;

    private static readonly Vector3 BallInPalm = new(-17, 84, -56);
    private static readonly HandPose Relaxed = new(8, new(36, 30, 70, 12, 12), new(3, 20, 26), new(0, 22, 30), new(-3, 24, 32), new(-8, 24, 32));
    private static readonly HandPose Open = new(24, new(56, 40, 80, 0, -4), new(9, 6, 14), new(1, 6, 15), new(-7, 9, 17), new(-15, 12, 18));
    private static readonly HandPose Closed = new(18, new(34, 50, 92, 24, 30), new(4, 44, 52), new(2, 46, 54), new(0, 50, 54), new(12, 64, 56));

    private static readonly Material Rubber = new(new(0.08f, 0.36f, 0.66f), Gloss: 0.55f, Scatter: new(0.1f, 0.3f, 0.4f));
    private static readonly Material Wood = new(new(0.36f, 0.25f, 0.15f), Gloss: 0.2f, Scatter: new(0.1f));
    private static readonly Material Cloth = new(new(0.09f, 0.27f, 0.30f), Gloss: 0.05f, Scatter: new(0.2f));

    /// <summary>The table's top is at Y = 0, and the ball rests on its origin.</summary>
    private static readonly Camera View = new(Frame.World.Moved(66, 100, 0).TurnedAboutY(-14).TurnedAboutX(-16), Width: 356, Distance: 1100);

    private static readonly HandPose Holding = CloseOnBall();

    public static Picture[] Render(int pictureCount, int sizePixels, Color background, CancellationToken cancellation)
    {
        return Reel.Shoot([.. Enumerable.Range(0, pictureCount).Select(picture => HandCycle.Progress(picture, pictureCount))], Shoot, cancellation);

        // The hand is built at the origin, so the room moves round it.
        Picture Shoot(float progress)
        {
            var film = FigureRenderer.Render(FigureAt(progress), new Camera(RoomAt(progress).Place(View.Frame), View.Width, View.Distance), sizePixels, cancellation);
            film.FadeOutRight(SleeveFade);
            return film.Develop(background);
        }
    }

    /// <summary>The table's frame, as the hand sees it.</summary>
    public static Frame RoomAt(float progress)
    {
        var forearm = Frame.Between(Vector3.Zero, new(-1, -0.27f, 0), Vector3.UnitY).TurnedAboutY(8);
        var wrist = new Vector3(0, BallRadius, 0) - forearm.Direction(BallIn(Holding));

        // The hand comes down on the ball from above, so that the fingers clear it.
        var away = new Vector3(78 * (1 - Ramp.Smooth(0, 0.46f, progress)), 70 * (1 - Ramp.Smooth(0.16f, 0.56f, progress)), 0);
        return (forearm with { Origin = wrist + away + Lift(progress) }).Inverse();
    }

    /// <summary>The limbs are the five digits, the ball, the table and the sleeve.</summary>
    public static Figure FigureAt(float progress)
    {
        var room = RoomAt(progress);
        var hand = HandFigure.Of(Relaxed.Towards(Open, Ramp.Smooth(0, 0.3f, progress)).Towards(Holding, Ramp.Smooth(0.4f, Grasped, progress)), holdsBall: false);
        var ball = Shape.Ellipsoid(room.Moved(Lift(progress).X, BallRadius + Lift(progress).Y, 0), new(BallRadius), blend: 0);
        var table = Shape.Ellipsoid(room.Moved(8, -5, 0), new(96), blend: 0).Cut(room.Origin, room.Y).Cut(room.At(0, -11, 0), -room.Y);
        var cuff = new Shape(Frame.World.Moved(1, -100, -2), 60, new(41, 20, 33), new(37, 20, 29), blend: 0).Cut(new(0, -62, 0), Vector3.UnitY);
        var sleeve = new Shape(Frame.World.Moved(1, -300, -2), 188, new(52, 30, 46), new(45, 22, 38), blend: 5);
        return hand with { Limbs = [.. hand.Limbs, Prop(Rubber, ball), Prop(Wood, table), Prop(Cloth, cuff, sleeve)] };

        static Part Prop(Material material, params Shape[] shapes) => new(shapes, [], material) { IsSeparate = true };
    }

    private static Vector3 Lift(float progress) => new Vector3(0.12f, 1, 0) * LiftMillimetres * Ramp.Smooth(Grasped, 1, progress);

    private static Vector3 BallIn(HandPose pose) => new HandSkeleton(pose).Palm.At(BallInPalm.X, BallInPalm.Y, BallInPalm.Z);

    /// <summary>Each digit closes until it touches the ball.</summary>
    private static HandPose CloseOnBall()
    {
        const int Steps = 60;
        var centre = WideVector3.All(BallIn(Closed));
        var poses = Enumerable.Range(0, Steps + 1).Select(step => Open.Towards(Closed, (float)step / Steps) with { Wrist = Closed.Wrist }).ToArray();
        return new(Closed.Wrist, Touching(0).Thumb, Touching(1).Index, Touching(2).Middle, Touching(3).Ring, Touching(4).Little);

        HandPose Touching(int digit) => poses.FirstOrDefault(pose => Flesh(new(pose), digit).Any(shape => shape.Distance(centre)[0] < BallRadius), Closed);

        static Shape[] Flesh(HandSkeleton hand, int digit) => digit == 0 ? DigitFlesh.Thumb(hand.Thumb) : DigitFlesh.Finger(hand.Fingers[digit - 1]);
    }
}
