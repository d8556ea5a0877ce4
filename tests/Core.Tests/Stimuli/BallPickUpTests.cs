using AoBci.Core.Stimuli.Hands;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Tests.Stimuli;

public class BallPickUpTests
{
    private const int Digits = 5;

    [Fact]
    public void TheBallMovesOnlyWhileEveryDigitHoldsItAndNothingPassesThroughIt() => Assert.All(Enumerable.Range(0, 51), step =>
    {
        var figure = BallPickUp.FigureAt(step / 50f);
        var centre = figure.Limbs[Digits].Shapes[0].Frame.Origin;
        var gaps = figure.Limbs.Take(Digits).Select(Gap).ToArray();

        Assert.InRange(gaps.Append(Gap(figure.Trunk)).Min(), -2.5, 200);
        Assert.True(Height(step / 50f) < 0.01 || gaps.Max() < 1, $"The gaps are {string.Join(", ", gaps)} mm.");

        float Gap(Part part) => part.Shapes.Min(shape => shape.Distance(WideVector3.All(centre))[0]) - BallPickUp.BallRadius;
    });

    [Fact]
    public void TheBallRestsOnTheTableAndIsLiftedClearOfIt()
    {
        Assert.Equal(0, Height(0), 0.01);
        Assert.InRange(Height(1), 2 * BallPickUp.BallRadius, 200);
    }

    [Fact]
    public void TheFingersStayAboveTheTable()
    {
        var figure = BallPickUp.FigureAt(0.6f);

        Assert.InRange(HandClearance.Between(figure.Limbs.Take(Digits).SelectMany(digit => digit.Shapes), figure.Limbs[Digits + 1].Shapes), -1, 99);
    }

    private static float Height(float progress) =>
        BallPickUp.RoomAt(progress).ToLocal(BallPickUp.FigureAt(progress).Limbs[Digits].Shapes[0].Frame.Origin).Y - BallPickUp.BallRadius;
}
