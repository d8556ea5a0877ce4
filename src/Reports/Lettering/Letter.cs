using System.Globalization;
using System.Text;
using AoBci.Core;
using HarfBuzzSharp;
using SkiaSharp;

namespace AoBci.Reports.Lettering;

/// <summary>What a reader takes for one character, with its marks.</summary>
/// <param name="Script">For a space or punctuation, that of the text before it.</param>
/// <param name="Level">Its depth in the <see cref="ReadingOrder"/>: odd where the text runs from right to left.</param>
internal sealed record Letter(string Text, SKTypeface Font, Script Script, int Level)
{
    private const int MostNamed = 6;

    public Rune Base => Rune.GetRuneAt(Text, 0);

    /// <exception cref="InputException">No font of the station has some of the characters.</exception>
    public static Letter[] Spell(string text)
    {
        var plain = string.Concat(text.EnumerateRunes().Select(rune => Rune.IsControl(rune) || rune.Value is 0x2028 or 0x2029 ? new Rune(' ') : rune));
        plain = string.Join(' ', plain.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        var (letters, missing) = (new List<Letter>(), new List<string>());
        for (var characters = StringInfo.GetTextElementEnumerator(plain); characters.MoveNext() && missing.Count < MostNamed;)
        {
            var (character, previous) = (characters.GetTextElement(), letters.LastOrDefault());
            var script = UnicodeFunctions.Default.GetScript(Rune.GetRuneAt(character, 0).Value);
            if (Fonts.For(character, previous?.Font) is { } font)
            {
                letters.Add(new(character, font, script == Script.Common || script == Script.Inherited ? previous?.Script ?? script : script, Level: 0));
            }
            else if (!missing.Contains(character))
            {
                missing.Add(character);
            }
        }

        if (missing.Count > 0)
        {
            var named = missing.Select(character => $"{character} (U+{Rune.GetRuneAt(character, 0).Value:X4})");
            throw new InputException(
                $"No font on this station can draw {string.Join(", ", named)}. Install a font for that language (on Debian or Ubuntu, fonts-noto-core or fonts-noto-cjk), or change the protocol's wording.");
        }

        return [.. letters.Zip(ReadingOrder.Levels([.. letters.Select(letter => letter.Base)]), (letter, level) => letter with { Level = level })];
    }
}
