using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.Hands;

/// <summary>The poses and view of each movement.</summary>
internal static class HandCycles
{
    private static readonly HandCycle IndexFinger = new(
        Rest: new(14, new(34, 34, 78, 22, 28), Index: new(2, -2, 3), new(0, 58, 88), new(0, 66, 90), new(0, 70, 88)),
        Height: new(14, new(36, 34, 78, 26, 32), Index: new(2, 46, 52), new(0, 62, 90), new(0, 68, 91), new(0, 71, 88)),
        View(turn: -62, lean: 18, right: -26, up: 76, width: 226));

    private static readonly HandCycle Thumb = new(
        Rest: new(0, new(46, 16, 58, 0, -12), new(2, 5, 8), new(0, 5, 9), new(-2, 6, 10), new(-6, 6, 10)),
        Height: new(0, new(5, 41, 102, 42, 40), new(2, 6, 9), new(0, 6, 10), new(-2, 8, 12), new(-6, 10, 13)),
        View(turn: 165, lean: 2, right: 22, up: 80, width: 232));

    private static readonly HandCycle Grasp = new(
        Rest: new(0, new(54, 16, 60, 6, 2), new(10, 12, 16), new(1, 12, 18), new(-8, 14, 20), new(-18, 14, 20)),
        Height: new(12, new(56, 45, 70, 60, 59), new(-1, 76, 102), new(0, 80, 103), new(0, 82, 103), new(1, 84, 99)),
        View(turn: -154, lean: 12, right: -4, up: 76, width: 230))
    {
        ThumbLag = 2.6f,
        Approach = 0.18f,
    };

    private static readonly HandCycle BallGrasp = new(
        Rest: new(4, new(44, 26, 70, 6, 4), new(10, 14, 18), new(1, 14, 18), new(-8, 14, 18), new(-18, 14, 18)),
        Height: new(8, new(42, 42, 89, 27, 43), new(0, 46, 59), new(1, 41, 63), new(2, 43, 57), new(3, 48, 43)),
        View(turn: -174, lean: 8, right: 4, up: 76, width: 230))
    {
        HoldsBall = true,
        Approach = 0.09f,
    };

    public static HandCycle Of(HandMovement movement) => movement switch
    {
        HandMovement.IndexFinger => IndexFinger,
        HandMovement.Thumb => Thumb,
        HandMovement.Grasp => Grasp,
        HandMovement.BallGrasp => BallGrasp,
        _ => throw new ArgumentOutOfRangeException(nameof(movement), movement, $"Choose one of {string.Join(", ", Enum.GetNames<HandMovement>())}."),
    };

    /// <param name="turn">Degrees round the forearm: 0 faces the back of the hand, -90 the thumb and 180 the palm.</param>
    /// <param name="lean">Degrees by which the hand leans to the left in the picture.</param>
    /// <param name="right">Millimetres from the wrist to the middle of the picture, as is <paramref name="up"/>.</param>
    private static Camera View(float turn, float lean, float right, float up, float width) =>
        new(Frame.World.TurnedAboutY(turn).TurnedAboutZ(-lean).Moved(right, up, 0), width, Distance: 600);
}
