using System.Numerics;
using AoBci.Core.Stimuli.People;

namespace AoBci.Core.Tests.Stimuli;

public class GaitTests
{
    private static readonly (float Phase, Body Body)[] Stride = [.. Enumerable.Range(0, 200).Select(step => (step / 200f, Gait.At(step / 200f)))];

    [Fact]
    public void OneFootIsAlwaysOnTheFloorAndNoneIsUnderIt() =>
        Assert.All(Stride, at => Assert.InRange(MathF.Min(at.Body.Right.Foot.Clearance, at.Body.Left.Foot.Clearance), -0.1, 0.1));

    [Fact]
    public void TheStandingFootStaysDownAndTheSwingingFootClears()
    {
        Assert.All(During(0.06, 0.5), body => Assert.InRange(body.Right.Foot.Clearance, -0.1, 0.1));
        Assert.All(During(0.7, 0.9), body => Assert.InRange(body.Right.Foot.Clearance, 12, 120));
    }

    [Fact]
    public void TheHeelStrikesAndTheToesLeaveLast()
    {
        Assert.InRange(Gait.At(0).Right.Foot.Sole.Z.Y, 0.2, 0.5);
        Assert.InRange(Gait.At(0.6f).Right.Foot.Sole.Z.Y, -0.95, -0.6);
    }

    [Fact]
    public void TheStandingFootMovesSteadilyBackward()
    {
        var places = During(0.1, 0.5).Select(body => body.Right.Foot.Toes.Origin.Z).ToArray();
        var steps = places.Zip(places.Skip(1), (one, next) => one - next).ToArray();

        Assert.All(steps, step => Assert.InRange(step / steps.Average(), 0.7, 1.3));
        Assert.True(steps.Average() > 0);
    }

    [Fact]
    public void KneeAndPelvisMoveWithinNormalRanges()
    {
        Assert.InRange(During(0, 0.3).Max(body => body.Right.Leg.FlexionDegrees), 12, 22);
        Assert.InRange(During(0.6, 0.9).Max(body => body.Right.Leg.FlexionDegrees), 55, 70);
        Assert.InRange(Stride.Max(at => at.Body.Torso.Pelvis.Origin.Y) - Stride.Min(at => at.Body.Torso.Pelvis.Origin.Y), 25, 55);
    }

    [Fact]
    public void AnArmSwingsAgainstItsOwnLeg() => Assert.True(Gait.At(0) is var body && body.Right.Leg.End.Z > body.Left.Leg.End.Z && body.Right.Arm.End.Z < body.Left.Arm.End.Z);

    [Fact]
    public void TheSecondStepMirrorsTheFirst() => Assert.All(Stride[..100], (at, step) =>
        Assert.InRange(Vector3.Distance(at.Body.Right.Leg.End * new Vector3(-1, 1, 1), Stride[step + 100].Body.Left.Leg.End), 0, 0.1));

    [Fact]
    public void NoJointJumpsEvenWhereTheStrideStartsAgain() => Assert.All(Stride, (at, step) =>
    {
        var (one, next) = (at.Body.Right, Stride[(step + 1) % Stride.Length].Body.Right);
        Assert.InRange(Vector3.Distance(one.Leg.End, next.Leg.End), 0, 25);
        Assert.InRange(Vector3.Distance(one.Leg.Lower.Origin, next.Leg.Lower.Origin), 0, 15);
        Assert.InRange(Vector3.Distance(one.Arm.End, next.Arm.End), 0, 10);
    });

    private static IEnumerable<Body> During(double from, double to) => Stride.Where(at => at.Phase >= from && at.Phase <= to).Select(at => at.Body);
}
