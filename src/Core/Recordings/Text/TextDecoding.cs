using System.Text;
using System.Text.Unicode;

namespace AoBci.Core.Recordings.Text;

/// <summary>Text as instruments, editors and spreadsheets save it.</summary>
internal static class TextDecoding
{
    // A superset of Latin-1's printable characters, and what Windows programs mean by "ANSI" in Western locales.
    private static readonly Encoding Western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>A whole file: by its byte-order mark, else UTF-16 if it starts as such, else as <see cref="Field"/>.</summary>
    public static string File(ReadOnlySpan<byte> content) => content switch
    {
        [0xEF, 0xBB, 0xBF, .. var rest] => Encoding.UTF8.GetString(rest),
        [0xFF, 0xFE, 0, 0, .. var rest] => Encoding.UTF32.GetString(rest),
        [0xFF, 0xFE, .. var rest] => Encoding.Unicode.GetString(rest),
        [0xFE, 0xFF, .. var rest] => Encoding.BigEndianUnicode.GetString(rest),
        [> 0, 0, > 0, 0, ..] => Encoding.Unicode.GetString(content),
        [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode.GetString(content),
        _ => Field(content),
    };

    /// <summary>UTF-8 where the bytes are valid as such, else Windows-1252.</summary>
    public static string Field(ReadOnlySpan<byte> bytes) => (Utf8.IsValid(bytes) ? Encoding.UTF8 : Western).GetString(bytes);
}
