using System.Numerics;
using AoBci.Core.Stimuli.Hands;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>The neck, a calm face and short hair.</summary>
internal static class Head
{
    private static readonly Material HairColour = new(new(0.135f, 0.078f, 0.045f), Gloss: 0.3f, Scatter: new(0.3f));
    private static readonly float[] Sides = [-1, 1];

    public static Part Face(Torso torso)
    {
        var head = torso.Head;
        Shape[] shapes =
        [
            Blob(head, 0, 26, -2, new(73, 80, 94), 0),
            Shape.Between(torso.Chest.At(0, 245, -18), head.At(0, -45, -18), head.Z, new(58, 40, 58), new(53, 40, 55), blend: 14),
            Blob(head, 0, -36, 28, new(63, 68, 61), 14),
            .. Sides.Select(side => Shape.Between(head.At(side * 40, -56, 8), head.At(side * 9, -90, 64), head.Y, new(16), new(16), blend: 22)),
            .. Sides.Select(side => Blob(head, side * 35, -27, 55, new(21, 23, 22), 14)),
            Blob(head, 0, 21, 72, new(48, 13, 20), 12),
            Shape.Between(head.At(0, 4, 85), head.At(0, -29, 99), head.Z, new(6.5f), new(9.5f), blend: 9),
            Blob(head, 0, -35, 92, new(17, 8, 11), 6),
            Blob(head, 0, -58, 78, new(22, 8, 12), 8),
            Blob(head, 0, -69, 76, new(18, 6, 10), 4),
            .. Sides.Select(side => Shape.Ellipsoid(head.Moved(side * 74, -8, -6).TurnedAboutY(side * -18).TurnedAboutX(-12), new(7, 26, 15), blend: 4)),
        ];
        Mark[] marks =
        [
            .. Sides.SelectMany(side => Features(head, side)),
            new(head.Moved(0, -64, 86), new(28, 11, 26), new(0.9f, 0.6f, 0.64f)),
            new(head.Moved(0, -65, 84), new(30, 2.6f, 30), new(0.45f, 0.3f, 0.3f)) { Bow = 4 },
        ];
        return new Part(shapes, marks, Skin.Material) { IsSeparate = true };
    }

    public static Part Hair(Frame head)
    {
        Shape[] shapes =
        [
            Blob(head, 0, 34, -5, new(80, 83, 102), 0).Cut(head.At(0, 24, 18), head.Direction(new(0, -1, 0.75f))).Cut(head.At(0, 21, 0), -head.Y),
            Blob(head, 0, 10, -24, new(75, 88, 82), 6).Cut(head.At(0, 20, -12), head.Direction(new(0, -0.42f, 1))).Cut(head.At(0, -58, 0), -head.Y),
            Shape.Ellipsoid(head.Moved(-6, 88, 42).TurnedAboutX(14).TurnedAboutZ(8), new(54, 27, 54), blend: 16),
            .. Sides.Select(side => Blob(head, side * 67, 16, 20, new(7, 27, 10), 5)),
        ];

        // Locks are combed back, lighter and darker in turn.
        var locks = Enumerable.Range(-9, 19).Select(strand =>
        {
            var around = head.Moved(0, 26, -8).TurnedAboutZ(strand * 12.5f);
            var tint = new Vector3(strand % 2 == 0 ? 1.55f : 0.7f);
            return Mark.Stroke(around.At(0, 76, 105 - strand * strand % 7 * 7), around.At(6, 70, -115), around.Y, 6, strand % 3 * 3, tint, relief: 1.2f, depth: 55);
        });
        return new Part(shapes, [.. locks], HairColour) { IsSeparate = true };
    }

    private static Mark[] Features(Frame head, float side)
    {
        var eye = head.Moved(side * 32, 0, 77).TurnedAboutY(side * 26);
        return
        [
            new(eye.Moved(0, 2, 0), new(26, 18, 24), new(0.8f, 0.72f, 0.72f)) { Relief = -2.5f },
            new(eye, new(13, 5, 20), new(1.45f, 2.5f, 3.5f)) { IsPlate = true },
            new(eye.Moved(side * -1.5f, 0.5f, 0), new(6.2f, 6, 20), new(0.09f, 0.07f, 0.06f)) { IsPlate = true },
            new(eye.Moved(0, 5.5f, 0), new(18, 3, 22), new(0.2f)) { Bow = -4.5f },
            new(eye.Moved(side * 2, 21, 6), new(27, 6, 26), new(0.22f, 0.22f, 0.2f)) { Bow = -6 },
            new(head.Moved(side * 48, -32, 62).TurnedAboutY(side * 45), new(30, 26, 25), Skin.Flush),
            new(head.Moved(side * 80, -9, -3).TurnedAboutY(side * 80), new(11, 20, 14), new(0.7f, 0.52f, 0.5f)) { Relief = -3 },
            new(head.Moved(side * 11, -41, 96).TurnedAboutY(side * 30), new(7, 4, 12), new(0.5f, 0.38f, 0.36f)),
        ];
    }

    private static Shape Blob(Frame head, float x, float y, float z, Vector3 radii, float blend) => Shape.Ellipsoid(head.Moved(x, y, z), radii, blend);
}
