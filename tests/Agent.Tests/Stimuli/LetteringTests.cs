using AoBci.Agent.Stimuli;
using AoBci.Agent.Stimuli.Text;
using AoBci.Core;
using AoBci.Core.Stimuli;
using AoBci.Reports.Lettering;
using SkiaSharp;

namespace AoBci.Agent.Tests.Stimuli;

public class LetteringTests
{
    public static TheoryData<string> Samples =>
    [
        "Watch the hand, and imagine that it is your own.",
        "Κοιτάξτε το χέρι και φανταστείτε ότι είναι το δικό σας.",
        "انظر إلى اليد لمدة 10 ثوانٍ (BCI) وتخيّل أنها يدك.",
        "הסתכלו על היד 2.5 שניות, ודמיינו שהיא שלכם.",
        "हाथ को ध्यान से देखिए और कल्पना कीजिए कि यह आपका है।",
        "โปรดมองที่มือและจินตนาการว่าเป็นมือของคุณเอง แล้วพักผ่อน",
        "请看着这只手，想象它是您自己的手。手をよく見て、想像してください。",
        "Donaudampfschifffahrtsgesellschaftskapitänsmützenabzeichen",
    ];

    [Theory]
    [MemberData(nameof(Samples))]
    public void TextWrapsOrShrinksAndIsNeverCutOff(string text)
    {
        RequireFonts();
        var oneLine = Lettering.Paragraph(text, 40, 3000, SKColors.White);
        var narrow = Lettering.Paragraph(text, 40, 300, SKColors.White);
        var crowded = Lettering.Paragraph(string.Join(' ', Enumerable.Repeat(text, 5)), 40, 300, SKColors.White, mostHeightPixels: 120);

        Assert.True(narrow.Height > oneLine.Height);
        Assert.InRange(Ink(narrow) / Ink(oneLine), 0.3, 1.03);
        Assert.InRange(crowded.Height, 60, 120);
        Assert.All([oneLine, narrow, crowded, Lettering.Badge(text, 200, SKColors.White, ringed: false)], picture => Assert.DoesNotContain(
            picture.Rgba.Chunk(4).Where((_, at) => at % picture.Width == 0 || (at + 1) % picture.Width == 0 || at < picture.Width || at / picture.Width == picture.Height - 1),
            pixel => pixel[3] > 8));
    }

    [Theory]
    [InlineData("ab אבג 12.5 דה, cd", "ab הד 12.5 גבא, cd")]
    [InlineData("אב cd ef 20% גד.", ".דג cd ef 20% בא")]
    [InlineData("אב 10 גד!", "!דג 10 בא")]
    public void MixedDirectionsAreOrderedAsTheyAreRead(string written, string fromTheLeft)
    {
        var characters = written.Zip(ReadingOrder.Levels([.. written.EnumerateRunes()])).ToList();

        ReadingOrder.Arrange(characters, character => character.Second);

        Assert.Equal(fromTheLeft, string.Concat(characters.Select(character => character.First)));
    }

    [Theory]
    [InlineData("ببب", "ب\u200Cب\u200Cب")]
    [InlineData("क्ष", "क्\u200Cष")]
    public void LettersJoin(string joined, string apart)
    {
        RequireFonts();
        using var shaper = new LineShaper();

        Assert.InRange(shaper.Width(Letter.Spell(joined)) / shaper.Width(Letter.Spell(apart)), 0.2, 0.8);
    }

    [Theory]
    [InlineData("手を「見て」ください。", "手|を|「見|て」|く|だ|さ|い。")]
    [InlineData("Prêt ? 10\u00A0s", "Prêt ? |10\u00A0s")]
    public void LinesBreakBetweenWordsOrIdeographsButNotBeforePunctuation(string text, string pieces)
    {
        RequireFonts();

        Assert.Equal(pieces, string.Join('|', LineBreaks.Pieces(Letter.Spell(text), anywhere: false).Select(piece => string.Concat(piece.Select(letter => letter.Text)))));
    }

    [Fact]
    public void ACharacterThatNoFontHasIsNamedWithTheRemedy() =>
        Assert.Matches(@"U\+50000.*Install a font", Assert.Throws<InputException>(() => Lettering.Paragraph("Rest \U00050000", 20, 200, default)).Message);

    [Theory]
    [InlineData("")]
    [InlineData(" \n\u200F")]
    public void NoWordsMakeAClearPicture(string text) => Assert.Equal(0, Ink(Lettering.Paragraph(text, 40, 300, SKColors.White)));

    private static void RequireFonts() => Prerequisite.Require(
        Directory.Exists("/usr/share/fonts/truetype/noto") && Directory.Exists("/usr/share/fonts/truetype/wqy"), "fonts-noto-core or fonts-wqy-microhei is missing: run tests/run.");

    private static double Ink(Picture picture) => picture.Rgba.Chunk(4).Sum(pixel => (double)pixel[3]);
}
