using System.Drawing;
using AoBci.Core.Protocols;
using AoBci.Core.Stimuli;
using AoBci.Core.Stimuli.Flashes;

namespace AoBci.Core.Tests.Stimuli;

public class FlashCheckTests
{
    // WCAG's 10° field, in squared screen heights.
    private const double FieldArea = 341.0 * 256 / (768 * 768);

    [Theory]
    [InlineData(3, 10, true)]
    [InlineData(9, 3.5, true)]
    [InlineData(10, 3, false)]
    [InlineData(30, 1, false)]
    public void MoreThanThreeFlashesInASecondExceed(int framesPerPicture, double flashes, bool exceeds)
    {
        var report = FlashCheck.Of(Alternating(Color.Black, Color.White, framesPerPicture), 0.5);

        Assert.Equal((flashes, exceeds, exceeds), (report.FlashesPerSecond, report.ExceedsThresholds, report.Flashes));
        Assert.Equal(1, report.LuminanceChange, 3);
    }

    [Theory]
    [InlineData(0, 88, false)] // Luminance 0 and 0.098.
    [InlineData(0, 90, true)] // 0 and 0.102.
    [InlineData(232, 255, false)] // 0.807 and 1: the darker is too light to count.
    [InlineData(230, 255, true)] // 0.791 and 1.
    public void AFlashIsATenthOfFullLuminanceWhoseDarkerEndIsBelowFourFifths(int darker, int lighter, bool exceeds) =>
        Assert.Equal(exceeds, FlashCheck.Of(Alternating(Grey(darker), Grey(lighter), 3), 0.5).ExceedsThresholds);

    [Fact]
    public void ASlowRampCountsAsOneTransitionHoweverSmallItsSteps()
    {
        // Steps of about 0.04 in luminance, up and down five times a second.
        var map = Map([.. ((int[])[0, 56, 80, 97, 80, 56]).Select(code => Plain(Grey(code)))], 2);

        Assert.Equal(5, FlashCheck.Of(map, 0.5).FlashesPerSecond);
    }

    [Theory]
    [InlineData(0.18, false)]
    [InlineData(0.21, true)]
    public void AQuarterOfATenDegreeFieldMayFlash(double size, bool exceeds)
    {
        var report = FlashCheck.Of(Alternating(Color.Black, Color.White, 3), size);

        Assert.Equal(size * size / FieldArea, report.FieldShare, 0.02);
        Assert.Equal(exceeds, report.ExceedsThresholds);
    }

    [Fact]
    public void NeighboursAddUpInOneFieldAndDistantStimuliDoNot()
    {
        var map = Alternating(Color.Black, Color.White, 3);

        Assert.True(FlashCheck.Of([(map, new Place(0.45, 0.5)), (map, new Place(0.55, 0.5))], 0.16).ExceedsThresholds);
        Assert.False(FlashCheck.Of([(map, new Place(0.2, 0.5)), (map, new Place(0.8, 0.5))], 0.16).ExceedsThresholds);
    }

    [Theory]
    [InlineData(0xFF0000, 0x7F7F7F, true)] // Equal in luminance.
    [InlineData(0xA00000, 0x600000, true)] // One hue: only WCAG 2.0's definition counts it.
    [InlineData(0x400000, 0x002000, true)] // Dim: only WCAG 2.2's does.
    [InlineData(0x0000FF, 0x4C4C4C, false)]
    [InlineData(0x030000, 0x000003, false)] // Noise in the dark.
    public void SaturatedRedFlashesWithoutAChangeOfLuminance(int one, int other, bool exceeds)
    {
        var report = FlashCheck.Of(Alternating(Color.FromArgb(one), Color.FromArgb(other), 3), 0.5);

        Assert.Equal((0, exceeds), (report.FieldShare, report.ExceedsThresholds));
    }

    [Fact]
    public void AFlickeringGroundIsNamedWithItsRateEvenRoundAnOpaqueStill()
    {
        var still = Enumerable.Repeat(Plain(Color.Gray), 4).ToList();

        var flickering = FlashCheck.Of(Map(still, 10, new Flicker(4, 2)), 0.1);
        var steady = FlashCheck.Of(Map(still, 10, new Flicker(6, 0)), 0.5);

        Assert.Equal((10, 10, false, true), (flickering.FlickerHz, flickering.FlashesPerSecond, flickering.ExceedsThresholds, flickering.Flashes));
        Assert.Equal(new FlashReport(0, 0, 0, 0), steady);
    }

    [Fact]
    public void TheCheckerboardExceedsAndTheHandDoesNot()
    {
        FlashReport Check(string preset)
        {
            var protocol = Presets.Find(preset);
            var stimulus = protocol.Targets[0].Shown;
            return FlashCheck.Of(new FlashMap(DrawnStimuli.Render(stimulus, BodySide.Right, 96, Color.Transparent, default), stimulus, null), protocol.Presentation.StimulusSize);
        }

        Assert.True(Check("cams-control") is { ExceedsThresholds: true, HasCheckerboard: true, RedFieldShare: 0 });
        Assert.False(Check("hand-bci").Flashes);
    }

    [Fact]
    public void EveryTargetThatABlockMayDrawIsChecked()
    {
        var cams = Presets.Find("cams");
        var screens = cams.Blocks.Select(block => FlashCheck.ScreensOf(cams, block).ToList()).ToList();

        Assert.Empty(screens[0]);
        Assert.All(screens[1], screen => Assert.Equal(2, screen.Shown.Count));
        Assert.Equal([5, 6, 7, 8], screens[1].Select(screen => screen.Shown[0].Stimulus.FramesPerPicture).Order());
    }

    private static Color Grey(int code) => Color.FromArgb(code, code, code);

    private static Picture Plain(Color colour) => new(10, 10, [.. Enumerable.Repeat<byte[]>([colour.R, colour.G, colour.B, 255], 100).SelectMany(pixel => pixel)]);

    private static FlashMap Alternating(Color one, Color other, int framesPerPicture) => Map([Plain(one), Plain(other), Plain(one), Plain(other)], framesPerPicture);

    private static FlashMap Map(List<Picture> pictures, int framesPerPicture, Flicker flicker = null) =>
        new(pictures, new Stimulus { Kind = StimulusKind.Library, PicturesPerCycle = pictures.Count, FramesPerPicture = framesPerPicture }, flicker);
}
