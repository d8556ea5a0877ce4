using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;

namespace AoBci.Core.Recordings.BrainVision;

/// <summary>Writes the BrainVision core format 1.0, as multiplexed 32-bit floats, which cannot clip.</summary>
internal static partial class BrainVisionWriter
{
    private const string NewSegment = "New Segment";

    // Only the differences between segments' dates mean anything.
    private static readonly DateTime NoDate = new(1900, 1, 1);

    /// <returns>The number of samples.</returns>
    public static long Write(Track track, string stem, Func<string, Stream> create, List<string> warnings)
    {
        long length;
        using (var data = create($"{stem}.eeg"))
        {
            length = track.Blocks().Sum(block => (long)WriteBlock(block, data));
        }

        void WriteText(string extension, string kind, IEnumerable<string> lines)
        {
            using var file = new StreamWriter(create(stem + extension), new UTF8Encoding()) { NewLine = "\r\n" };
            foreach (var line in (string[])[$"Brain Vision Data Exchange {kind} File Version 1.0", .. track.IsSimulated ? ["; Simulated: no person was recorded."] : Array.Empty<string>(), "", "[Common Infos]", "Codepage=UTF-8", $"DataFile={stem}.eeg", .. lines])
            {
                file.WriteLine(line);
            }
        }

        WriteText(".vhdr", "Header",
        [
            $"MarkerFile={stem}.vmrk", "DataFormat=BINARY", "DataOrientation=MULTIPLEXED", $"NumberOfChannels={track.Channels.Count}", $"SamplingInterval={1e6 / track.RateHz:0.##########}",
            "", "[Binary Infos]", "BinaryFormat=IEEE_FLOAT_32",
            "", "[Channel Infos]", .. track.Channels.Select((channel, index) => $"Ch{index + 1}={Field(channel.Label)},,1,{(channel.Unit.Length > 0 ? Field(channel.Unit) : "n/a")}"),
        ]);
        WriteText(".vmrk", "Marker", ["", "[Marker Infos]", .. Markers(track, length, warnings).Select((marker, index) => $"Mk{index + 1}={marker}")]);
        return length;
    }

    private static int WriteBlock(ReadOnlyMemory<double>[] block, Stream data)
    {
        var values = new float[block.Length * block[0].Length];
        for (var channel = 0; channel < block.Length; channel++)
        {
            var samples = block[channel].Span;
            for (var sample = 0; sample < samples.Length; sample++)
            {
                values[(sample * block.Length) + channel] = (float)samples[sample];
            }
        }

        data.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        return block[0].Length;
    }

    private static IEnumerable<string> Markers(Track track, long length, List<string> warnings)
    {
        var events = track.Recording.Events.Where(marker => marker.Text != NewSegment).Select(marker => (marker.Text, marker.OnsetSeconds, Sample: (long)Math.Clamp(Math.Round(track.PositionAt(marker.OnsetSeconds)), 0, length - 1))).ToList();
        if (events.Count(marker => Math.Abs(track.SecondsAt(marker.Sample) - marker.OnsetSeconds) * track.RateHz > 1) is > 0 and var moved)
        {
            warnings.Add($"Markers inside a gap or outside the signal ({moved}) were moved to the next sample, or the last.");
        }

        List<long> starts = track.Breaks.Any() || events.Count < track.Recording.Events.Count ? [0, .. track.Breaks.Select(each => each.Sample)] : [];
        var segments = starts.Distinct().Where(sample => sample < length)
            .Select(sample => (Sample: sample, Line: $"{NewSegment},,{sample + 1},1,0,{NoDate.AddSeconds(Math.Min(track.SecondsAt(sample), 1e11)):yyyyMMddHHmmssffffff}"));
        return segments.Concat(events.Select(marker => (marker.Sample, Line: $"{TypeOf(marker.Text)},{Field(marker.Text)},{marker.Sample + 1},1,0"))).OrderBy(marker => marker.Sample).Select(marker => marker.Line);
    }

    private static string TypeOf(string text) => !Coded().IsMatch(text) ? "Comment" : text[0] == 'S' ? "Stimulus" : "Response";

    private static string Field(string text) => text.ReplaceLineEndings(" ").Replace(",", @"\1", StringComparison.Ordinal);

    [GeneratedRegex(@"^[SR] *\d+$")]
    private static partial Regex Coded();
}
