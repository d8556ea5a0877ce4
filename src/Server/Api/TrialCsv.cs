using System.Text;
using AoBci.Core.Sessions;
using CsvHelper;

namespace AoBci.Server.Api;

internal static class TrialCsv
{
    private static readonly string[] Columns = ["trial", "block", "onset_s", "cued", "decided", "correct", "decoder", "confidence", "stopped_at_s", "late_frames", "reason", "simulated"];

    /// <summary>UTF-8 with a byte-order mark, which Excel needs.</summary>
    public static byte[] Write(SessionProgress progress)
    {
        var markers = progress.Manifest?.Protocol is { } protocol ? protocol.DecodedClasses().Select(decoded => protocol.Classes[decoded].Marker).ToList() : [];
        var conditions = progress.Manifest?.Protocol.Blocks.Any(block => block.Condition is not null) == true ? 1 : 0;
        using var bytes = new MemoryStream();

        // A spreadsheet would run text that begins like a formula.
        using (var csv = CsvWriter.Create(new StreamWriter(bytes, Encoding.UTF8), new CsvWriterOptions { Injection = CsvInjection.Escape }))
        {
            WriteRow(csv, [.. Columns, .. markers.Select(marker => $"score_{marker}"), .. Enumerable.Repeat("condition", conditions)]);
            foreach (var row in TrialRow.From(progress))
            {
                WriteRow(csv, [
                    row.Trial, row.Block, row.OnsetSeconds, row.Cued, row.Decided, row.Correct ? 1 : 0, row.Decoder,
                    row.Confidence, row.StoppedAtSeconds, row.LateFrames, row.Reason, row.Simulated ? 1 : 0,
                    .. markers.Select(marker => row.Among.ToList().IndexOf(marker) is >= 0 and var position ? row.Scores[position] : (object?)null), .. Enumerable.Repeat(row.Condition, conditions)]);
            }
        }

        return bytes.ToArray();
    }

    private static void WriteRow(CsvWriter csv, object?[] cells)
    {
        foreach (var cell in cells)
        {
            csv.WriteField(cell);
        }

        csv.EndRecord();
    }
}
