using System.Collections.Concurrent;
using System.Drawing;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli;
using AoBci.Core.Stimuli.Hands;
using AoBci.Core.Stimuli.Rendering;

namespace AoBci.Core.Tests.Stimuli;

public class HandPicturesTests
{
    private const int Size = 80;

    private static readonly Color Slate = Color.FromArgb(0x1B, 0x20, 0x26);
    private static readonly ConcurrentDictionary<HandMovement, IReadOnlyList<Picture>> Cycles = new();

    public static TheoryData<HandMovement> Movements => [.. Enum.GetValues<HandMovement>()];

    [Theory]
    [MemberData(nameof(Movements))]
    public void PicturesAreSquareAndOpaque(HandMovement movement) => Assert.All(Cycle(movement), picture =>
    {
        Assert.Equal((Size, Size, Size * Size * 4), (picture.Width, picture.Height, picture.Rgba.Length));
        Assert.DoesNotContain(Pixels(picture), pixel => pixel.A != byte.MaxValue);
    });

    [Theory]
    [MemberData(nameof(Movements))]
    public void TheHandStaysClearOfTheBorder(HandMovement movement) => Assert.All(Cycle(movement), picture =>
    {
        var margin = Pixels(picture).Where((_, at) => at % Size is < 2 or >= Size - 2 || at / Size is < 2 or Size - 1);
        Assert.Equal([Slate], margin.Distinct());
    });

    [Theory]
    [MemberData(nameof(Movements))]
    public void EveryChangeOfPictureIsVisible(HandMovement movement) => AssertEveryChangeIsVisible(Cycle(movement));

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(7)]
    public void ShortAndOddCyclesNeverStall(int pictureCount)
    {
        var pictures = Render(HandMovement.IndexFinger, BodySide.Right, pictureCount);

        Assert.Equal(pictureCount, pictures.Count);
        AssertEveryChangeIsVisible(pictures);
    }

    [Theory]
    [MemberData(nameof(Movements))]
    public void MeanLuminanceIsSteady(HandMovement movement)
    {
        var luminances = Cycle(movement).Select(picture => Pixels(picture).Average(Luminance)).ToArray();

        Assert.InRange(luminances.Max() / luminances.Min(), 1, 1.02);
    }

    [Theory]
    [MemberData(nameof(Movements))]
    public void TheLeftHandMirrorsTheRight(HandMovement movement)
    {
        var left = Pixels(Render(movement, BodySide.Left, 2)[1]);
        var right = Pixels(Render(movement, BodySide.Right, 2)[1]);

        Assert.Equal(right, left.Chunk(Size).SelectMany(row => Enumerable.Reverse(row)));
    }

    [Fact]
    public void ARightPalmHasItsThumbOnTheRight()
    {
        var cycle = Cycle(HandMovement.Thumb);
        var uncovered = Pixels(cycle[0]).Zip(Pixels(cycle[cycle.Count / 2])).Index()
            .Where(pixel => pixel.Item.First != Slate && pixel.Item.Second == Slate);

        Assert.InRange(uncovered.Average(pixel => pixel.Index % Size), Size * 0.6, Size);
    }

    [Fact]
    public void RenderingIsRepeatable() => Assert.Equal(
        Render(HandMovement.BallGrasp, BodySide.Right, 4).SelectMany(picture => picture.Rgba),
        Render(HandMovement.BallGrasp, BodySide.Right, 4).SelectMany(picture => picture.Rgba));

    [Fact]
    public void RenderingCanBeCancelled() => Assert.ThrowsAny<OperationCanceledException>(
        () => HandPictures.Render(HandMovement.Grasp, BodySide.Right, 4, Size, Slate, new CancellationToken(canceled: true)));

    [Fact]
    public void OnePictureIsNoMovement() =>
        Assert.Throws<ArgumentOutOfRangeException>("pictureCount", () => Render(HandMovement.Grasp, BodySide.Right, 1));

    private static void AssertEveryChangeIsVisible(IReadOnlyList<Picture> pictures) => Assert.All(pictures, (picture, index) =>
    {
        var changed = Pixels(picture).Zip(Pixels(pictures[(index + 1) % pictures.Count]))
            .Count(pair => Math.Abs(pair.First.R - pair.Second.R) > 20);
        Assert.InRange(changed, Size * Size / 100, Size * Size);
    });

    private static IReadOnlyList<Picture> Cycle(HandMovement movement) => Cycles.GetOrAdd(movement, key => Render(key, BodySide.Right, 16));

    private static IReadOnlyList<Picture> Render(HandMovement movement, BodySide side, int pictureCount) =>
        HandPictures.Render(movement, side, pictureCount, Size, Slate, TestContext.Current.CancellationToken);

    private static Color[] Pixels(Picture picture) => [.. picture.Rgba.Chunk(4).Select(rgba => Color.FromArgb(rgba[3], rgba[0], rgba[1], rgba[2]))];

    private static double Luminance(Color pixel) =>
        0.2126 * Srgb.ToLinear(pixel.R) + 0.7152 * Srgb.ToLinear(pixel.G) + 0.0722 * Srgb.ToLinear(pixel.B);
}
