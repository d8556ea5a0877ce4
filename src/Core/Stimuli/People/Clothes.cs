using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>A T-shirt, trousers and trainers, all light enough to stand out from the dark background.</summary>
internal static class Clothes
{
    private static readonly Material Jersey = new(new(0.085f, 0.36f, 0.50f), Gloss: 0.04f, Scatter: new(0.25f));
    private static readonly Material Twill = new(new(0.41f, 0.385f, 0.33f), Gloss: 0.05f, Scatter: new(0.15f));
    private static readonly Material Canvas = new(new(0.10f, 0.17f, 0.30f), Gloss: 0.2f, Scatter: new(0.1f));
    private static readonly Material Rubber = new(new(0.78f, 0.77f, 0.73f), Gloss: 0.2f, Scatter: new(0.2f));
    private static readonly float[] Sides = [-1, 1];

    public static Part Shirt(Torso torso)
    {
        var (pelvis, chest) = (torso.Pelvis, torso.Chest);
        var collar = chest.Moved(0, 268, -14).TurnedAboutX(22);
        Shape[] shapes =
        [
            Shape.Between(pelvis.At(0, 14, -8), chest.At(0, -20, 4), pelvis.Z, new(174, 70, 127), new(152, 70, 110), blend: 0).Cut(pelvis.At(0, 22, 0), pelvis.Direction(new(0, -1, 0.06f))),
            new(chest.Moved(0, -40, 4), 175, new(149, 90, 107), new(164, 122, 118), blend: 1),
            .. Sides.Select(side => Shape.Between(chest.At(side * 40, 238, -30), torso.Shoulder(side), chest.Z, new(42, 42, 54), new(36, 34, 46), blend: 44)),
            Shape.Ellipsoid(collar.Moved(0, -8, 0), new(69, 44, 69), blend: 6).Cut(collar.At(0, 6, 0), collar.Y),
        ];
        return new Part(shapes, [.. Sides.SelectMany(side => Drape(torso, side))], Jersey);
    }

    public static Part Sleeve(BodyHalf half)
    {
        var arm = half.Arm.Upper;
        var outward = -half.Side * arm.X;
        Mark[] marks =
        [
            Mark.Stroke(arm.At(0, 150, -70) + outward * 30, arm.At(0, 150, 70) + outward * 30, outward, 4, 0, new(0.72f), -0.6f, depth: 50),
            Fold(arm.At(0, 50, 40) + outward * 45, arm.At(0, 140, -35) + outward * 45, outward, 11, 8),
        ];
        return new Part([new Shape(arm.Moved(0, 12, 0), 170, new(51, 52, 58), new(48, 30, 55), blend: 10).Cut(arm.At(0, 170, 0), arm.Y)], marks, Jersey);
    }

    /// <summary>Each leg has the whole seat of the trousers, so that it flows into that and not into the other leg.</summary>
    public static Part TrouserLeg(Frame pelvis, BodyHalf half)
    {
        var (thigh, shank) = (half.Leg.Upper, half.Leg.Lower);
        Shape[] shapes =
        [
            Shape.Ellipsoid(pelvis.Moved(0, 14, -6), new(150, 104, 100), blend: 0),
            Shape.Ellipsoid(pelvis.Moved(half.Side * 66, -14, -36), new(80, 88, 78), blend: 14),
            new(thigh.Moved(0, 70, -2), Body.Thigh - 70, new(83, 110, 92), new(59, 59, 62), blend: 24),
            new Shape(shank, Body.Shank, new(58, 58, 61), new(47, 40, 53), blend: 2).Cut(shank.At(0, Body.Shank + 2, 0), shank.Direction(new(0, 1, 0.2f))),
            Shape.Ellipsoid(shank.Moved(0, 150, -18), new(44, 130, 48), blend: 14),
        ];
        return new Part(shapes, [.. Sides.SelectMany(face => Creases(half.Leg, face))], Twill) { IsSeparate = true };
    }

    public static Part Shoe(Foot foot)
    {
        var (sole, toes) = (foot.Sole, foot.Toes);
        Shape[] shapes =
        [
            Shape.Between(sole.At(0, 36, -24), sole.At(0, 90, -4), sole.Z, new(37, 30, 42), new(34, 34, 41), blend: 0).Cut(sole.At(0, 12, 0), -sole.Y),
            Shape.Between(sole.At(0, 42, 15), toes.At(0, 24, -6), sole.Y, new(38, 40, 52), new(46, 30, 33), blend: 14).Cut(sole.At(0, 12, 0), -sole.Y),
            Shape.Ellipsoid(toes.Moved(0, 20, 10), new(45, 32, 62), blend: 8).Cut(toes.At(0, 12, 0), -toes.Y),
        ];
        var laces = Enumerable.Range(0, 4).Select(lace =>
            new Mark(sole.Moved(0, 88 - lace * 8.5f, 48 + lace * 19).TurnedAboutX(-66), new(30, 4.5f, 26), new(7, 4.2f, 2.3f)) { IsPlate = true });
        return new Part(shapes, [.. laces], Canvas) { IsSeparate = true };
    }

    public static Part Sole(Foot foot)
    {
        var (sole, toes) = (foot.Sole, foot.Toes);
        Shape[] shapes =
        [
            Slab(Shape.Between(sole.At(0, 14, -26), toes.At(0, 14, -12), sole.Y, new(41, 44, 50), new(50, 22, 50), blend: 0), sole, 26),
            Slab(Shape.Ellipsoid(toes.Moved(0, 12, 12), new(49, 50, 65), blend: 0), toes, 22).Cut(toes.At(0, 0, -8), -toes.Z),
        ];
        return new Part(shapes, [], Rubber) { IsSeparate = true };

        static Shape Slab(Shape shape, Frame under, float height) => shape.Cut(under.Origin, -under.Y).Cut(under.At(0, height, 0), under.Y);
    }

    private static Mark[] Drape(Torso torso, float side)
    {
        var (pelvis, chest) = (torso.Pelvis, torso.Chest);
        var slant = chest.Direction(new(side, 0, 0.8f));
        return
        [
            Fold(chest.At(side * 135, 110, 60), pelvis.At(side * 85, 110, 100), slant, 17, 10),
            Fold(chest.At(side * 150, 40, 10), pelvis.At(side * 130, 70, 70), slant, 14, -12),
            Fold(chest.At(side * 135, 30, -60), pelvis.At(side * 165, 70, 10), chest.X * side, 15, 10),
            Fold(pelvis.At(side * 120, 150, -85), pelvis.At(side * 160, 105, 40), chest.X * side, 11, -8),
            Fold(chest.At(side * 70, 40, 105), pelvis.At(side * 20, 70, 115), chest.Z, 18, 6),
        ];
    }

    /// <summary>The seam, and folds that deepen as the knee bends, on the face of the leg towards ±X.</summary>
    private static Mark[] Creases(Limb leg, float face)
    {
        var (thigh, shank) = (leg.Upper, leg.Lower);
        var (outward, bent) = (thigh.X * face, 0.5f + Ramp.Smooth(5, 70, leg.FlexionDegrees));
        return
        [
            Mark.Stroke(thigh.At(face * 84, -60, 0), thigh.At(face * 56, 500, 0), outward, 3.5f, 0, new(0.74f), -0.5f, depth: 40),
            Mark.Stroke(shank.At(face * 56, -70, 0), shank.At(face * 46, 480, 0), outward, 3.5f, 0, new(0.74f), -0.5f, depth: 40),
            Fold(thigh.At(face * 48, 415, -62), thigh.At(face * 58, 340, 45), outward, 10, 6, bent),
            Fold(shank.At(face * 46, 0, -60), shank.At(face * 54, 8, 38), outward, 8, 4, bent),
            Fold(shank.At(face * 46, 25, -60), shank.At(face * 52, 105, 42), outward, 10, -6, bent),
            Fold(thigh.At(face * 68, 90, -70), thigh.At(face * 62, 300, 45), outward, 17, 12),
            Fold(thigh.At(face * 62, 35, 80), thigh.At(face * 80, 130, -30), outward, 11, 8),
            Fold(shank.At(face * 48, 150, -45), shank.At(face * 42, 330, 35), outward, 14, 8),
            Fold(shank.At(face * 38, 335, 52), shank.At(face * 42, 385, -45), outward, 9, 5),
        ];
    }

    private static Mark Fold(Vector3 from, Vector3 to, Vector3 outward, float halfWidth, float bow, float strength = 1) =>
        Mark.Stroke(from, to, outward, halfWidth, bow, new(1 - 0.1f * strength), -0.24f * halfWidth * strength, depth: 48);
}
