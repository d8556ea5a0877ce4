using System.Drawing;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Tests.Stimuli;

public class DrawnStimuliTests
{
    private const int Size = 96;

    public static TheoryData<StimulusKind> Kinds => [.. Enum.GetValues<StimulusKind>().Where(kind => kind != StimulusKind.Library)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void EveryKindMovesAtTheFewestAndTheMostPictures(StimulusKind kind) => Assert.All([4, 5, 128], count =>
    {
        var pictures = Render(kind, count, size: 24);

        Assert.Equal(count, pictures.Count);
        Assert.All(pictures, picture => Assert.Equal(24 * 24 * 4, picture.Rgba.Length));
        Assert.NotEqual(pictures[0].Rgba, pictures[count / 2 - 1].Rgba);
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void AClearPictureLaidOnAGroundIsThePictureDrawnOnIt(StimulusKind kind)
    {
        var clear = Render(kind, 4, background: Color.Transparent)[1].Rgba;

        Assert.Contains(clear.Chunk(4), pixel => pixel[3] is > 0 and < 255);
        Assert.All([Color.Black, Color.White], ground =>
        {
            var drawn = Render(kind, 4, background: ground)[1].Rgba;
            var errors = Enumerable.Range(0, Size * Size).Select(pixel =>
                float.Lerp(Srgb.ToLinear(ground.G), Srgb.ToLinear(clear[pixel * 4 + 1]), clear[pixel * 4 + 3] / 255f) - Srgb.ToLinear(drawn[pixel * 4 + 1]));
            Assert.InRange(errors.Max(MathF.Abs), 0, 0.02);
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void NothingIsCutOffByTheBorder(StimulusKind kind) => Assert.All(Render(kind, 8, background: Color.Transparent), picture =>
        Assert.DoesNotContain(picture.Rgba.Chunk(4).Where((_, at) => at % Size is 1 or Size - 2 || at / Size is 1 or Size - 2), pixel => pixel[3] > 160));

    [Theory]
    [InlineData(StimulusKind.Walker, 1.02)]
    [InlineData(StimulusKind.Checkerboard, 1.002)]
    public void MeanLuminanceIsSteady(StimulusKind kind, double mostRatio)
    {
        var luminances = Render(kind, 16).Select(picture => picture.Rgba.Chunk(4).Average(Luminance)).ToArray();

        Assert.InRange(luminances.Max() / luminances.Min(), 1, mostRatio);
    }

    [Theory]
    [InlineData(StimulusKind.Walker)]
    [InlineData(StimulusKind.BallPickUp)]
    public void ACycleJoinsItsStartAsSmoothlyAsItGoesOn(StimulusKind kind)
    {
        var pictures = Render(kind, 16);
        var changes = pictures.Select((picture, index) => picture.Rgba.Zip(pictures[(index + 1) % 16].Rgba).Sum(pair => Math.Abs(pair.First - pair.Second))).ToArray();

        Assert.InRange(changes[^1], 1, changes[..^1].Max());
    }

    [Theory]
    [InlineData(StimulusKind.Walker)]
    [InlineData(StimulusKind.StandToSit)]
    [InlineData(StimulusKind.BallPickUp)]
    public void TheLeftSideMirrorsTheRight(StimulusKind kind) => Assert.Equal(
        Render(kind, 4)[1].Rgba,
        Render(kind, 4, side: BodySide.Left)[1].Rgba.Chunk(4).Chunk(Size).SelectMany(row => Enumerable.Reverse(row)).SelectMany(pixel => pixel));

    [Fact]
    public void RisingHoldsAtBothEndsAndSharesItsPicturesWithSitting()
    {
        var both = DrawnStimuli.RenderAll(
            [Of(StimulusKind.SitToStand, 20), Of(StimulusKind.StandToSit, 20)], BodySide.Right, 32, DrawnStimuli.Background, TestContext.Current.CancellationToken);

        Assert.Same(both[0][0], both[0][2]);
        Assert.Same(both[0][^1], both[0][^3]);
        Assert.Equal(both[0].Reverse(), both[1]);
    }

    [Fact]
    public void TheCheckerboardsRingsContractByTheirOwnWidth()
    {
        const int Large = 400, RingPixels = 22;
        var pictures = Render(StimulusKind.Checkerboard, 5, Large);

        Assert.All(pictures, (picture, index) => Assert.InRange(Edge(pictures[0], 110) - Edge(picture, 110 - index * RingPixels / 4), index * RingPixels / 4 - 1, index * RingPixels / 4 + 1));

        // The radius of the next change of colour, along the middle of a sector.
        static int Edge(Picture picture, int from) => Enumerable.Range(from, RingPixels + 2).First(radius => IsLight(picture, radius) != IsLight(picture, from));

        static bool IsLight(Picture picture, int radius) =>
            picture.Rgba[(((Large / 2 + (int)(radius * Math.Sin(Math.PI / 24))) * Large) + Large / 2 + (int)(radius * Math.Cos(Math.PI / 24))) * 4] > 170;
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void RenderingCanBeCancelled(StimulusKind kind) => Assert.ThrowsAny<OperationCanceledException>(
        () => DrawnStimuli.Render(Of(kind, 4), BodySide.Right, Size, DrawnStimuli.Background, new CancellationToken(canceled: true)));

    private static Stimulus Of(StimulusKind kind, int count) =>
        new() { Kind = kind, Movement = kind == StimulusKind.Hand ? HandMovement.Grasp : null, PicturesPerCycle = count, FramesPerPicture = 4 };

    private static IReadOnlyList<Picture> Render(StimulusKind kind, int count, int size = Size, Color? background = null, BodySide side = BodySide.Right) =>
        DrawnStimuli.Render(Of(kind, count), side, size, background ?? DrawnStimuli.Background, TestContext.Current.CancellationToken);

    private static double Luminance(byte[] pixel) => 0.2126 * Srgb.ToLinear(pixel[0]) + 0.7152 * Srgb.ToLinear(pixel[1]) + 0.0722 * Srgb.ToLinear(pixel[2]);
}
