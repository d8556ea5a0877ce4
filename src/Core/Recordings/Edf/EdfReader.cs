using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace AoBci.Core.Recordings.Edf;

/// <summary>Reads EDF, EDF+C, EDF+D and their 24-bit forms, BDF and BDF+. Each signal keeps its own rate.</summary>
/// <param name="held">How many of the records' samples are kept. The events of all are.</param>
internal sealed class EdfReader(EdfHeader header, long records, long held)
{
    private readonly double[][] _digital = RecordingLimits.Allocate([.. header.Signals.Select(signal => signal.IsAnnotations ? 0 : signal.SamplesPerRecord * held)]);
    private readonly double _fastestHz = header.Signals.Max(signal => signal.IsAnnotations ? 0 : signal.SamplesPerRecord / header.RecordSeconds);
    private readonly EdfAnnotations _annotations = new();
    private readonly StatusChannel?[] _status = [.. header.Signals.Select(signal => signal.IsStatus ? new StatusChannel(signal.SamplesPerRecord) : null)];
    private readonly Timeline _timeline = new();
    private readonly List<string> _warnings = [];
    private double? _firstRecordSeconds;
    private int _misplacedRecords;

    public static Recording Read(string path, bool inParts)
    {
        using var file = InputFile.Open(path);
        var header = EdfHeader.Read(file);
        var (present, spareBytes) = Math.DivRem(file.Length - file.Position, header.RecordBytes);
        if (present == 0)
        {
            throw new InputException("The file ends before its first whole data record, so it holds no samples. Copy or export it again.");
        }

        // A recorder that stops abruptly leaves the count unset or stale, so the file's length decides; but padding is not data.
        var padded = present > header.StatedRecords && spareBytes > 0;
        var (count, start) = (padded ? header.StatedRecords!.Value : present, file.Position);
        var step = inParts ? Math.Clamp(RecordingLimits.PartValues * header.SampleBytes / header.RecordBytes, 1, count) : count;
        var reader = new EdfReader(header, count, step);
        if (present != header.StatedRecords || spareBytes > 0)
        {
            reader.WarnOfLength(present);
        }

        reader.ReadRecords(file);
        return reader.Finish(path) with { Parts = inParts ? Parts(path, header, start, count, step) : null };
    }

    private static IEnumerable<IReadOnlyList<Channel>> Parts(string path, EdfHeader header, long start, long count, long step)
    {
        using var file = InputFile.Open(path);
        file.Position = start;
        for (var left = count; left > 0; left -= step)
        {
            var reader = new EdfReader(header, Math.Min(left, step), Math.Min(left, step));
            reader.ReadRecords(file);
            yield return reader.Finish(path).Channels;
        }
    }

    private void WarnOfLength(long present) => _warnings.Add(header.StatedRecords switch
    {
        null => $"The header does not count its data records, so the recording was not closed. All {records} whole ones were read.",
        var stated when present < stated => $"The file is cut short: it holds {present} of its {stated} data records.",
        var stated => $"The file is longer than the {stated} data records that its header counts; {records} were read.",
    });

    private void ReadRecords(Stream file)
    {
        var buffer = new byte[header.RecordBytes];
        for (var record = 0; record < records; record++)
        {
            file.ReadExactly(buffer);
            double? startSeconds = null;
            for (int index = 0, position = 0; index < header.Signals.Count; index++)
            {
                var count = header.Signals[index].SamplesPerRecord;
                var bytes = buffer.AsSpan(position, count * header.SampleBytes);
                position += bytes.Length;
                if (header.Signals[index].IsAnnotations)
                {
                    var stamp = _annotations.Add(bytes);
                    startSeconds ??= stamp;
                }
                else if (record < held)
                {
                    Decode(bytes, _digital[index].AsSpan(record * count, count));
                }

                if (_status[index] is { } status)
                {
                    Decode(bytes, status.Record);
                    status.Advance();
                }
            }

            Place(record * header.RecordSeconds, startSeconds);
        }
    }

    private void Decode(ReadOnlySpan<byte> bytes, Span<double> samples)
    {
        if (header.SampleBytes == 2)
        {
            TensorPrimitives.ConvertTruncating(MemoryMarshal.Cast<byte, short>(bytes), samples);
            return;
        }

        for (var sample = 0; sample < samples.Length; sample++)
        {
            samples[sample] = bytes[3 * sample] | (bytes[(3 * sample) + 1] << 8) | ((sbyte)bytes[(3 * sample) + 2] << 16);
        }
    }

    private void Place(double storedSeconds, double? startSeconds)
    {
        if (startSeconds is not { } start || !(_fastestHz > 0))
        {
            return;
        }

        _firstRecordSeconds ??= start - storedSeconds;
        var lateSeconds = start - _firstRecordSeconds.Value - _timeline.TimeOf(storedSeconds);
        var lateSamples = lateSeconds * _fastestHz;
        if (header.IsDiscontinuous && lateSamples > 0.5)
        {
            _timeline.Break(storedSeconds, lateSeconds);
        }
        else if (Math.Abs(lateSamples) > 1)
        {
            _misplacedRecords++;
        }
    }

    private Recording Finish(string path)
    {
        List<RecordingEvent> events = [.. _annotations.Events.Select(marker => marker with { OnsetSeconds = marker.OnsetSeconds - (_firstRecordSeconds ?? 0) })];
        var channels = new List<Channel>();
        foreach (var (signal, samples, status) in header.Signals.Zip(_digital, _status).Where(pair => pair.Second.Length > 0))
        {
            var rateHz = signal.SamplesPerRecord / header.RecordSeconds;
            events.AddRange(status?.Triggers.Select(trigger => new RecordingEvent(_timeline.TimeOf(trigger.Sample / rateHz), $"{trigger.Code}")) ?? []);
            channels.Add(Calibrate(signal, samples).ToChannel(signal.Label, rateHz, samples));
        }

        if (_annotations.Unreadable > 0)
        {
            _warnings.Add($"Damaged annotations ({_annotations.Unreadable}) were passed over.");
        }

        if (_misplacedRecords > 0)
        {
            _warnings.Add($"The time stamps of {_misplacedRecords} data records disagree with their place in the file, so events may be out of step with the samples.");
        }

        return new Recording(path, header.Format, channels, events, _timeline.Gaps, _warnings);
    }

    private StoredUnit Calibrate(EdfSignal signal, double[] samples)
    {
        // Status is a field of bits, whatever range and unit its entry states.
        if (signal.IsStatus)
        {
            return StoredUnit.Of("");
        }

        if (signal.Scale is not var (gain, offset))
        {
            _warnings.Add($"{signal.Label} has no valid range in the header, so its values are left as stored, with no unit.");
            return StoredUnit.Of("");
        }

        var unit = StoredUnit.Of(signal.Dimension);
        TensorPrimitives.Multiply(samples, gain * unit.Factor, samples);
        TensorPrimitives.Add(samples, offset * unit.Factor, samples);
        return unit;
    }
}
