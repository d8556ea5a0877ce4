using System.Text;
using HarfBuzzSharp;

namespace AoBci.Reports.Lettering;

/// <summary>Unicode's bidirectional algorithm (UAX #9) for plain sentences: without embeddings, isolates or the pairing of brackets.</summary>
internal static class ReadingOrder
{
    private enum Kind
    {
        Neutral,
        Left,
        Right,
        Number,
    }

    /// <summary>Odd for characters that run from right to left. The first letter sets the paragraph's direction.</summary>
    public static int[] Levels(Rune[] characters)
    {
        var kinds = characters.Select(KindOf).ToArray();
        var paragraph = kinds.FirstOrDefault(kind => kind is Kind.Left or Kind.Right, Kind.Left);
        var strong = paragraph;
        for (var at = 0; at < kinds.Length; at++)
        {
            var afterDigit = at > 0 && Rune.IsDigit(characters[at - 1]);
            var beforeDigit = at + 1 < kinds.Length && Rune.IsDigit(characters[at + 1]);
            var inNumber = kinds[at] == Kind.Number || (afterDigit && (characters[at].Value == '%' || (beforeDigit && characters[at].Value is '.' or ',' or ':' or '/' or '-' or '\u066B' or '\u066C')));
            strong = kinds[at] is Kind.Left or Kind.Right ? kinds[at] : strong;
            kinds[at] = !inNumber ? kinds[at] : strong == Kind.Left ? Kind.Left : Kind.Number;
        }

        return [.. kinds.Select((kind, at) => (kind == Kind.Neutral ? Between(at) : kind) switch
        {
            Kind.Right => 1,
            Kind.Left when paragraph == Kind.Left => 0,
            _ => 2,
        })];

        Kind Between(int at) => Nearest(kinds.Take(at).Reverse()) is var before && before == Nearest(kinds.Skip(at)) ? before : paragraph;

        Kind Nearest(IEnumerable<Kind> outward) => outward.FirstOrDefault(kind => kind != Kind.Neutral, paragraph) == Kind.Left ? Kind.Left : Kind.Right;
    }

    /// <summary>Puts the runs of one line in order from left to right.</summary>
    public static void Arrange<T>(List<T> runs, Func<T, int> levelOf)
    {
        for (var level = 2; level > 0; level--)
        {
            for (var start = 0; start < runs.Count; start++)
            {
                var count = runs.Skip(start).TakeWhile(run => levelOf(run) >= level).Count();
                runs.Reverse(start, count);
                start += count;
            }
        }
    }

    private static Kind KindOf(Rune character) => character switch
    {
        { Value: 0x200E } => Kind.Left,
        { Value: 0x200F or 0x061C or 0x061B or 0x061F or 0x0640 } => Kind.Right,
        _ when Rune.IsDigit(character) => Kind.Number,
        _ when !Rune.IsLetter(character) => Kind.Neutral,
        _ => UnicodeFunctions.Default.GetScript(character.Value).HorizontalDirection == Direction.RightToLeft ? Kind.Right : Kind.Left,
    };
}
