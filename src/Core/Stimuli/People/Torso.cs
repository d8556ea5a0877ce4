using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>The spine's frames, each with X to the person's left, Y up and Z forward. A side is 1 for the left, and -1 for the right.</summary>
/// <param name="Pelvis">Midway between the hip joints.</param>
/// <param name="Chest">At the lowest ribs.</param>
/// <param name="Head">Between the ears, level with the eyes.</param>
internal sealed record Torso(Frame Pelvis, Frame Chest, Frame Head)
{
    public const float HipHalfWidth = 86;

    /// <param name="lean">Degrees by which the chest leans forward from the upright, as <paramref name="nod"/> is the head's.</param>
    /// <param name="twist">Degrees by which the right shoulder leads.</param>
    public static Torso On(Frame pelvis, float lean, float twist, float nod)
    {
        var chest = (Frame.World with { Origin = pelvis.At(0, 130, -8) }).TurnedAboutX(lean).TurnedAboutY(twist).Moved(0, 130, 0);
        var neck = (Frame.World with { Origin = chest.At(0, 275, -18) }).TurnedAboutX((lean + nod) / 2).Moved(0, 76, 18);
        return new(pelvis, chest, (Frame.World with { Origin = neck.Origin }).TurnedAboutX(nod).Moved(0, 56, 10));
    }

    public Vector3 Hip(float side) => Pelvis.At(side * HipHalfWidth, 0, 0);

    public Vector3 Shoulder(float side) => Chest.At(side * 174, 212, -12);
}
