using AoBci.Core.Recordings.Text;

namespace AoBci.Core.Recordings.Edf;

/// <summary>
/// Gathers EDF+ time-stamped annotation lists, <c>+onset[␕duration]␔text␔…␀</c>. The first list of a record's first
/// annotation signal has an empty text, and gives the time at which the record starts.
/// </summary>
internal sealed class EdfAnnotations
{
    private const char TextEnd = '\x14';
    private const char DurationStart = '\x15';
    private const double MaxOnsetSeconds = 1e10;

    /// <summary>Onsets count from the header's start time, which the first sample may follow by a fraction of a second.</summary>
    public List<RecordingEvent> Events { get; } = [];

    public int Unreadable { get; private set; }

    /// <returns>The record's start in seconds, if these bytes give it.</returns>
    public double? Add(ReadOnlySpan<byte> signal)
    {
        double? recordStart = null;
        signal = signal.TrimEnd((byte)0);
        foreach (var range in signal.Split((byte)0))
        {
            var parts = TextDecoding.Field(signal[range]).Split(TextEnd);
            if (parts.Length < 2 || TextNumber.Parse(parts[0].Split(DurationStart)[0]) is not { } onset || Math.Abs(onset) > MaxOnsetSeconds)
            {
                Unreadable += parts is [var only] && string.IsNullOrWhiteSpace(only) ? 0 : 1;
                continue;
            }

            if (range.Start.Value == 0 && parts[1].Length == 0)
            {
                recordStart = onset;
            }

            Events.AddRange(parts.Skip(1).Where(text => !string.IsNullOrWhiteSpace(text)).Select(text => new RecordingEvent(onset, text.Trim())));
        }

        return recordStart;
    }
}
