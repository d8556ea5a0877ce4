using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using HarfBuzzSharp;
using SkiaSharp;

namespace AoBci.Reports.Lettering;

/// <summary>The font that comes with AoBciWeb, and behind it those installed on this computer.</summary>
internal static class Fonts
{
    private static readonly SKTypeface Inter = SKTypeface.FromStream(typeof(Fonts).Assembly.GetManifestResourceStream("Inter-Medium.ttf"));
    private static readonly ConcurrentDictionary<string, SKTypeface> Opened = new();

    public static bool AreInInter(string text) => Ascii.IsValid(text) || Draws(Inter, [.. text.EnumerateRunes().Where(rune => !rune.IsAscii)]);

    /// <summary>A font that draws a character with all its marks; null if there is none.</summary>
    /// <param name="previous">The font of the character before, which keeps a word and its punctuation in one style.</param>
    public static SKTypeface? For(string character, SKTypeface? previous)
    {
        Rune[] runes = [.. character.EnumerateRunes().Where(IsVisible)];
        SKTypeface?[] usual = runes is [var first, ..] && Rune.IsLetterOrDigit(first) ? [Inter, previous] : [previous, Inter];
        return usual.FirstOrDefault(font => Draws(font, runes)) ?? Installed(runes);
    }

    /// <summary>Spaces, joiners, direction marks and variation selectors need no glyph.</summary>
    private static bool IsVisible(Rune rune) =>
        !Rune.IsWhiteSpace(rune) && Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format && rune.Value is not (>= 0xFE00 and <= 0xFE0F or >= 0xE0100 and <= 0xE01EF);

    private static bool Draws(SKTypeface? typeface, Rune[] runes)
    {
        // Apple's last resort has a box for everything.
        if (typeface is null || typeface.FamilyName.Contains("LastResort", StringComparison.Ordinal))
        {
            return false;
        }

        using var font = new SKFont(typeface);
        return runes.Select(rune => font.GetGlyph(rune.Value)).All(glyph =>
        {
            using var outline = glyph == 0 ? null : font.GetGlyphPath(glyph);
            return outline is not null;
        });
    }

    // Windows and macOS name a font themselves. Skia's Linux build has no fontconfig to ask.
    private static SKTypeface? Installed(Rune[] runes)
    {
        if (SKFontManager.Default.MatchCharacter(runes[0].Value) is { } named && Draws(named, runes))
        {
            return named;
        }

        var script = UnicodeFunctions.Default.GetScript(runes[0].Value).ToString();
        foreach (var path in Files().OrderByDescending(path => Merit(Path.GetFileName(path), script)).ThenBy(path => path, StringComparer.Ordinal))
        {
            var isOpen = Opened.TryGetValue(path, out var typeface);
            typeface ??= SKTypeface.FromFile(path);
            if (Draws(typeface, runes))
            {
                return Opened.GetOrAdd(path, typeface);
            }

            if (!isOpen)
            {
                typeface?.Dispose();
            }
        }

        return null;
    }

    /// <summary>A plain, upright font that was made for the script suits Inter best.</summary>
    private static int Merit(string name, string script)
    {
        return Has(4, $"Sans{script[..3]}") + Has(2, "Sans") + Has(1, "Noto") - Has(8, "Bold", "Italic", "Oblique", "Thin", "Light", "Black", "Condensed", "Mono", "Math");

        int Has(int points, params string[] words) => words.Any(word => name.Contains(word, StringComparison.OrdinalIgnoreCase)) ? points : 0;
    }

    private static IEnumerable<string> Files()
    {
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string[] folders = ["/usr/share/fonts", "/usr/local/share/fonts", Path.Combine(home, ".local/share/fonts"), Path.Combine(home, ".fonts"), Environment.GetFolderPath(Environment.SpecialFolder.Fonts)];
        return folders.Distinct().Where(Directory.Exists)
            .SelectMany(folder => Directory.EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 6 }))
            .Where(path => Path.GetExtension(path).ToUpperInvariant() is ".TTF" or ".OTF" or ".TTC" or ".OTC");
    }
}
