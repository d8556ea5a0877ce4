using AoBci.Agent.Stimuli.Rendering;
using AoBci.Core.Protocols;

namespace AoBci.Agent.Stimuli.Hands;

/// <summary>The poses and view of each movement.</summary>
internal static class HandCycles
{
    private static readonly HandCycle IndexFinger = new(
        Rest: new(12, new(28, 30, 75, 14, 14), Index: new(2, -4, 3), new(0, 52, 80), new(0, 60, 84), new(0, 64, 82)),
        Height: new(12, new(28, 30, 75, 14, 14), Index: new(2, 42, 58), new(0, 56, 82), new(0, 62, 85), new(0, 65, 82)),
        View(turn: -55, lean: 0, right: -18, up: 78, width: 250));

    private static readonly HandCycle Thumb = new(
        Rest: new(0, new(52, 10, 55, -2, -12), new(3, 4, 6), new(0, 4, 7), new(-2, 5, 8), new(-6, 5, 8)),
        Height: new(0, new(4, 38, 100, 42, 45), new(3, 7, 9), new(0, 7, 10), new(-2, 9, 11), new(-6, 10, 12)),
        View(turn: 180, lean: 0, right: 26, up: 78, width: 250));

    private static readonly HandCycle Grasp = new(
        Rest: new(0, new(46, 22, 62, 6, 4), new(10, 10, 14), new(1, 10, 16), new(-8, 12, 18), new(-19, 12, 18)),
        Height: new(14, new(18, 44, 92, 38, 48), new(-2, 78, 98), new(0, 82, 98), new(1, 84, 98), new(2, 86, 96)),
        View(turn: -145, lean: 0, right: 12, up: 76, width: 250));

    private static readonly HandCycle BallGrasp = new(
        Rest: new(8, new(48, 26, 70, 2, 0), new(11, 2, 10), new(1, 2, 10), new(-9, 3, 12), new(-20, 4, 12)),
        Height: new(14, new(32, 42, 100, 20, 36), new(6, 36, 52), new(0, 36, 58), new(-5, 36, 52), new(-10, 38, 42)),
        View(turn: 165, lean: 0, right: 16, up: 78, width: 250),
        HoldsBall: true);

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
