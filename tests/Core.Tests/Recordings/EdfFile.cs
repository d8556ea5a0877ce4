using System.Text;

namespace AoBci.Core.Tests.Recordings;

/// <summary>Builds a small EDF+ file: Cz at 4 Hz in mV, counting up from 0, and two annotation signals.</summary>
internal static class EdfFile
{
    public const int RecordBytes = 8 + (2 * AnnotationBytes);

    private const int AnnotationBytes = 60;

    /// <param name="records">The annotation signals of each record of 1 s, with <c>|</c> for byte 20 and <c>~</c> for byte 21.</param>
    public static byte[] Build(string variant, string statedRecords, params (string First, string Second)[] records)
    {
        static string Fields(int width, params string[] values) => string.Concat(values.Select(value => value.PadRight(width)));
        static byte[] Annotations(string text) => [.. Encoding.UTF8.GetBytes(text.Replace('|', '\x14').Replace('~', '\x15').PadRight(AnnotationBytes, '\0')).Take(AnnotationBytes)];

        var header = Fields(8, "0") + Fields(80, "X", "X") + Fields(8, "01.01.24", "10.00.00", "1024") + Fields(44, variant) + Fields(8, statedRecords, "1") + "3   "
            + Fields(16, "Cz", "EDF Annotations", "EDF Annotations") + Fields(80, "", "", "") + Fields(8, "mV", "", "")
            + Fields(8, "-1", "-1", "-1", "1", "1", "1", "-1000", "-32768", "-32768", "1000", "32767", "32767")
            + Fields(80, "", "", "") + Fields(8, "4", "30", "30") + Fields(32, "", "", "");
        return
        [
            .. Encoding.ASCII.GetBytes(header),
            .. records.SelectMany((record, index) => (byte[])
                [.. Enumerable.Range(4 * index, 4).SelectMany(value => BitConverter.GetBytes((short)value)), .. Annotations(record.First), .. Annotations(record.Second)]),
        ];
    }
}
