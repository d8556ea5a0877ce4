using System.Text;
using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.Edf;

/// <summary>Writes EDF+ or BDF+ (edfplus.info/specs), discontinuous where there are gaps. It goes through the track twice, first for its ranges.</summary>
internal sealed class EdfWriter
{
    private const int LabelWidth = 16;
    private const double CoarseMicrovolts = 0.5;

    private readonly Track _track;
    private readonly bool _isBdf;
    private readonly EdfRange[] _ranges;
    private readonly EdfLayout _layout;

    /// <exception cref="InputException">The header cannot describe the track.</exception>
    public EdfWriter(Track track, bool isBdf, List<string> warnings)
    {
        (_track, _isBdf, _ranges) = (track, isBdf, [.. track.Channels.Select(_ => new EdfRange())]);
        var length = 0L;
        foreach (var block in track.Blocks())
        {
            length += block[0].Length;
            foreach (var (range, samples) in _ranges.Zip(block))
            {
                range.Include(samples.Span);
            }
        }

        _layout = new(track, length, SampleBytes);
        if (track.Channels.Count >= RecordingLimits.MaxChannels || (long)_layout.AnnotationSamples * SampleBytes * _layout.Records > 8L << 30 || _layout.AnnotationSamples >= 100_000_000)
        {
            throw new InputException("It has too many channels, or too long a marker, for EDF or BDF. Write BrainVision or XDF instead.");
        }

        warnings.AddRange(Warnings());
    }

    private int SampleBytes => _isBdf ? 3 : 2;

    private int DigitalMax => (1 << ((8 * SampleBytes) - 1)) - 1;

    private string Name => _isBdf ? "BDF" : "EDF";

    public void Write(Stream file)
    {
        file.Write(Encoding.Latin1.GetBytes(Header()));
        var (size, scales) = (_layout.SamplesPerRecord, Array.ConvertAll(_ranges, range => (range.Low, PerUnit: 1 / Step(range))));
        var (record, markers) = (new byte[((size * _ranges.Length) + _layout.AnnotationSamples) * SampleBytes], new Queue<byte[]>(_track.Recording.Events.Select(_layout.Annotation)));
        var (run, written, filled) = (0, 0L, 0);
        foreach (var block in _track.Blocks())
        {
            for (int start = 0, count; start < block[0].Length; start += count)
            {
                count = Math.Min(size - filled, block[0].Length - start);
                var endsRun = written + filled + count == _layout.Runs[run].Count;
                for (var channel = 0; channel < block.Length; channel++)
                {
                    Encode(block[channel].Span.Slice(start, count), scales[channel], record.AsSpan(((channel * size) + filled) * SampleBytes, (endsRun ? size - filled : count) * SampleBytes));
                }

                if ((filled += count) == size || endsRun)
                {
                    Annotate(record.AsSpan(size * block.Length * SampleBytes), _layout.Runs[run].Seconds + (written / size * _layout.RecordSeconds), markers);
                    file.Write(record);
                    (run, written, filled) = endsRun ? (run + 1, 0, 0) : (run, written + size, 0);
                }
            }
        }
    }

    private static void Annotate(Span<byte> room, double seconds, Queue<byte[]> markers)
    {
        room.Clear();
        room = room[Encoding.ASCII.GetBytes($"{EdfLayout.Stamp(seconds)}\u0014\u0014\0", room)..];
        while (markers.TryPeek(out var marker) && marker.AsSpan().TryCopyTo(room))
        {
            room = room[markers.Dequeue().Length..];
        }
    }

    // Readers take a channel called Status for triggers, which are among the markers already.
    private static string LabelOf(Channel channel) => channel.Label.Equals("Status", StringComparison.OrdinalIgnoreCase) ? "Status bits" : Field(channel.Label, LabelWidth).TrimEnd();

    private static string Field(string text, int width) => string.Concat(text.Select(letter => letter is 'µ' or 'μ' ? 'u' : letter is >= ' ' and <= '~' ? letter : '_')).PadRight(width)[..width];

    /// <summary>Room beyond the samples takes the last one's value.</summary>
    private void Encode(ReadOnlySpan<double> samples, (double Low, double PerUnit) scale, Span<byte> bytes)
    {
        var (most, width) = (DigitalMax, SampleBytes);
        for (int at = 0, sample = 0; at < bytes.Length; sample++)
        {
            var value = samples[Math.Min(sample, samples.Length - 1)];
            var digital = (int)Math.Clamp(Math.Round(((double.IsFinite(value) ? value : 0) - scale.Low) * scale.PerUnit) - most, -most, most);
            for (var part = 0; part < width; part++)
            {
                bytes[at++] = (byte)(digital >> (8 * part));
            }
        }
    }

    private double Step(EdfRange range) => (range.High - range.Low) / (2.0 * DigitalMax);

    private string Header()
    {
        List<string[]> signals =
        [
            .. _track.Channels.Zip(_ranges, (channel, range) => new[] { LabelOf(channel), "", channel.Unit, EdfRange.Text(range.Low), EdfRange.Text(range.High), $"{-DigitalMax}", $"{DigitalMax}", "", $"{_layout.SamplesPerRecord}", "" }),
            [$"{Name} Annotations", "", "", "-1", "1", $"{-DigitalMax - 1}", $"{DigitalMax}", "", $"{_layout.AnnotationSamples}", ""],
        ];
        (string Text, int Width)[] main =
        [
            ("X X X X", 80), ($"Startdate X X X AoBciWeb{(_track.IsSimulated ? " Simulated" : "")}", 80), ("01.01.85", 8), ("00.00.00", 8), ($"{256 * (signals.Count + 1)}", 8),
            ($"{Name}+{(_layout.Runs.Count > 1 ? 'D' : 'C')}", 44), ($"{_layout.Records}", 8), ($"{_layout.RecordSeconds:0.######}", 8), ($"{signals.Count}", 4),
        ];
        int[] widths = [LabelWidth, 80, 8, 8, 8, 8, 8, 80, 8, 32];
        return (_isBdf ? "\u00FFBIOSEMI" : "0       ") + string.Concat(main.Concat(widths.SelectMany((width, field) => signals.Select(signal => (Text: signal[field], Width: width)))).Select(field => Field(field.Text, field.Width)));
    }

    private IEnumerable<string> Warnings()
    {
        foreach (var (channel, range) in _track.Channels.Zip(_ranges))
        {
            if (range.Clipped > 0)
            {
                yield return $"{channel.Label}: {range.Clipped} samples were clipped, or were not numbers and became 0.";
            }

            if (LabelOf(channel) != channel.Label)
            {
                yield return $"{channel.Label} is now called {LabelOf(channel)}.";
            }
        }

        if (_track.Channels.Zip(_ranges).Where(each => each.First.Kind == ChannelKind.Eeg).Max(each => (double?)Step(each.Second)) is > CoarseMicrovolts and var step)
        {
            yield return $"The signal spans so much that {Name} holds it only in steps of {step:G2} µV. BrainVision holds more.";
        }

        if (_layout.Padding > 0)
        {
            yield return $"{Name} holds whole records only, so each unbroken stretch repeats its last value to fill one: {_layout.Padding} samples in all.";
        }

        if (_track.Breaks.Any())
        {
            yield return $"The gaps make this {Name}+D, which some programs, MNE among them, read as if there were none. Its markers are then out of step.";
        }
    }
}
