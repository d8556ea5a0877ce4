using AoBci.Core.Protocols;
using AoBci.Core.Stimuli.Hands;

namespace AoBci.Core.Tests.Stimuli;

public class HandCycleTests
{
    /// <summary>Millimetres by which flesh yields where it is pressed.</summary>
    private const float Give = 2.5f;

    public static TheoryData<HandMovement> Movements => [.. Enum.GetValues<HandMovement>()];

    [Theory]
    [MemberData(nameof(Movements))]
    public void NothingPassesThroughAnythingElse(HandMovement movement)
    {
        for (var step = 0; step <= 20; step++)
        {
            var figure = HandCycles.Of(movement).FigureAt(step / 20f);
            foreach (var (index, limb) in figure.Limbs.Index())
            {
                // A digit's first two shapes are its root, which is meant to merge with the palm and its neighbours.
                var free = limb.Shapes.Count > 2 ? limb.Shapes.Skip(2) : limb.Shapes;
                var others = figure.Limbs.Where(other => other != limb).SelectMany(other => other.Shapes);
                var clearance = Math.Min(HandClearance.Between(free, others), HandClearance.Between(limb.Shapes.TakeLast(2), figure.Trunk.Shapes));
                Assert.True(clearance > -Give, $"Limb {index} sinks {-clearance:F1} mm into another part at step {step}.");
            }
        }
    }

    [Fact]
    public void EveryFingertipReachesTheBall()
    {
        var limbs = HandCycles.Of(HandMovement.BallGrasp).FigureAt(1).Limbs;

        Assert.All(limbs.SkipLast(1), digit => Assert.InRange(HandClearance.Between(digit.Shapes.TakeLast(2), limbs[^1].Shapes), -Give, 0.5f));
    }

    [Theory]
    [InlineData(12)]
    [InlineData(13)]
    public void ACycleStartsAtRestAndTurnsHalfWay(int pictureCount)
    {
        Assert.Equal(0, HandCycle.Progress(0, pictureCount));
        Assert.Equal(1, HandCycle.Progress(pictureCount / 2, pictureCount));
    }
}
