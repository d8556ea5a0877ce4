using System.Numerics;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Stimuli.People;

/// <summary>A foot in its shoe, which bends at the ball.</summary>
/// <param name="Sole">On the underside below the ankle, with Y up and Z towards the toes.</param>
/// <param name="Toes">Likewise, under the ball.</param>
internal sealed record Foot(Frame Sole, Frame Toes)
{
    public const float AnkleHeight = 85;
    public const float HeelLength = 62;
    public const float BallLength = 132;
    public const float ToeLength = 72;

    private const float ToeOutDegrees = 6;

    /// <summary>The height of its lowest point.</summary>
    public float Clearance => MathF.Min(Sole.At(0, 0, -HeelLength).Y, MathF.Min(Toes.Origin.Y, Toes.At(0, 0, ToeLength).Y));

    /// <param name="side">1 for the left, and -1 for the right.</param>
    /// <param name="pitch">Degrees by which the toes point above the level.</param>
    public static Foot At(Vector3 ankle, float side, float pitch, float toeBend)
    {
        var sole = (Frame.World with { Origin = ankle }).TurnedAboutY(side * ToeOutDegrees).TurnedAboutX(-pitch).Moved(0, -AnkleHeight, 0);
        return new(sole, sole.Moved(0, 0, BallLength).TurnedAboutX(-toeBend));
    }
}
