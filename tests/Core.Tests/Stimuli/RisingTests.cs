using System.Numerics;
using AoBci.Core.Stimuli.People;

namespace AoBci.Core.Tests.Stimuli;

public class RisingTests
{
    private static readonly Body[] Rise = [.. Enumerable.Range(0, 101).Select(step => Rising.At(step / 100f))];

    [Fact]
    public void TheFeetStayPlanted() => Assert.All(Rise, body =>
    {
        Assert.InRange(body.Right.Foot.Clearance, -0.1, 0.1);
        Assert.InRange(Vector3.Distance(body.Right.Leg.End, Rise[0].Right.Leg.End), 0, 1);
    });

    [Fact]
    public void ThePersonSitsThenLeansThenStands()
    {
        var seatOff = Rise.First(body => Lift(body) > 5);

        Assert.InRange(Rise[0].Right.Leg.FlexionDegrees, 90, 110);
        Assert.InRange(float.RadiansToDegrees(MathF.Asin(seatOff.Torso.Chest.Y.Z)), 30, 55);
        Assert.InRange(Rise[^1].Right.Leg.FlexionDegrees, 0, 8);
        Assert.InRange(Rise[^1].Torso.Chest.Y.Y, 0.99, 1);
    }

    [Fact]
    public void OnceClearOfTheSeatTheWeightIsOverTheFeet() => Assert.All(Rise.Where(body => Lift(body) > 40), body =>
    {
        // Each segment's share of the body's mass, at its middle.
        var (torso, leg, arm) = (body.Torso, body.Right.Leg, body.Right.Arm);
        var centre = 0.08f * torso.Head.Origin + 0.5f * torso.Chest.Origin + 0.1f * arm.Lower.Origin
            + 0.2f * leg.Upper.At(0, Body.Thigh / 2, 0) + 0.09f * leg.Lower.At(0, Body.Shank / 2, 0) + 0.03f * leg.End;
        Assert.InRange(centre.Z, -Foot.HeelLength, Foot.BallLength);
    });

    private static float Lift(Body body) => body.Torso.Pelvis.Origin.Y - Rise[0].Torso.Pelvis.Origin.Y;
}
