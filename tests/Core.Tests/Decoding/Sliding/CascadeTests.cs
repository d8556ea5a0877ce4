using AoBci.Core.Decoding;
using AoBci.Core.Decoding.Sliding;

namespace AoBci.Core.Tests.Decoding.Sliding;

public class CascadeTests
{
    private readonly Person _person = new(DecoderFamily.Motor, classes: 3);

    // r, o and i are windows of rest, observation and imagery; - is one with no signal; | is a reset.
    [Theory]
    [InlineData("rrooooooiio")]
    [InlineData("oooooi")]
    [InlineData("ooooroooor")]
    [InlineData("oooo-or")]
    [InlineData("ooooo-i|r")]
    public void TheSecondStageWaitsForFiveObservationsInARow(string windows)
    {
        var cascade = new Cascade(DecoderFamily.Motor, "fbcsp-svm", _person.Setup);
        cascade.Train(_person.Calibration(5));

        Assert.Equal(windows, Stream(cascade, windows));
    }

    [Fact]
    public void EachStageChoosesOnlyBetweenItsOwnClasses()
    {
        var trained = new Cascade(DecoderFamily.Motor, "fbcsp-svm", _person.Setup);
        trained.Train(_person.Calibration(5));
        var cascade = new Cascade(DecoderFamily.Motor, "fbcsp-svm", _person.Setup);
        cascade.Restore(trained.Save());

        Assert.DoesNotContain("i", Stream(cascade, "ooooi|iiii|ooooo|i"));
        Stream(cascade, "|ooooo");
        Assert.True(cascade.IsArmed);
        Assert.DoesNotContain("r", Stream(cascade, "rrrr"));
    }

    private string Stream(Cascade cascade, string windows) => string.Concat(windows.Select(letter =>
    {
        if (letter == '|')
        {
            cascade.Reset();
            return letter;
        }

        var verdict = cascade.Decide(letter == '-' ? new Epoch([], 0) : _person.Window("roi".IndexOf(letter)));
        Assert.True(verdict.Target is not { } target || verdict.Scores[target] == verdict.Scores.Max());
        return verdict.Target is { } chosen ? "roi"[chosen] : '-';
    }));
}
