using System.Globalization;
using System.Text;
using AoBci.Reports.Lettering;
using HarfBuzzSharp;

namespace AoBci.Agent.Stimuli.Text;

/// <summary>Where a line may end.</summary>
internal static class LineBreaks
{
    private const string NeverFirst = "ーゝゞヽヾ々ぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮะาๅๆฯະາໆ";
    private const string NeverLast = "เแโใไເແໂໃໄ";

    /// <summary>The pieces that stay whole, each with the space that follows it.</summary>
    /// <param name="anywhere">Also inside a word, for one that is too long, and for Thai and its like, whose words only a dictionary tells apart.</param>
    public static IEnumerable<Letter[]> Pieces(Letter[] letters, bool anywhere)
    {
        for (var (start, at) = (0, 1); at <= letters.Length; at++)
        {
            if (at == letters.Length || MayBreak(letters[at - 1], letters[at], anywhere))
            {
                yield return letters[start..at];
                start = at;
            }
        }
    }

    private static bool MayBreak(Letter before, Letter after, bool anywhere)
    {
        var opens = Opens(before.Base) || NeverLast.Contains(before.Text[0]);
        var closes = after.Text == " " || (Rune.IsPunctuation(after.Base) && !Opens(after.Base)) || NeverFirst.Contains(after.Text[0]);

        // A virama or its like joins the consonant after it to its own.
        var joins = UnicodeFunctions.Default.GetCombiningClass(before.Text[^1]) == UnicodeCombiningClass.Virama;
        return !opens && !closes && (before.Text is " " or "\u200B" or "་" || IsIdeographic(before) || IsIdeographic(after) || (anywhere && !joins));
    }

    private static bool Opens(Rune rune) => Rune.GetUnicodeCategory(rune) is UnicodeCategory.OpenPunctuation or UnicodeCategory.InitialQuotePunctuation;

    private static bool IsIdeographic(Letter letter) =>
        !letter.Base.IsAscii && (letter.Script == Script.Han || letter.Script == Script.Hiragana || letter.Script == Script.Katakana);
}
