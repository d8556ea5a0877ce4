using AoBci.Core.Recordings.Text;

namespace AoBci.Core.Recordings.Edf;

/// <summary>The header of an EDF, EDF+, BDF or BDF+ file: 256 bytes, then 256 for each signal, stored field by field.</summary>
/// <param name="StatedRecords">Null where the writer never filled it in.</param>
internal sealed record EdfHeader(string Format, int SampleBytes, long? StatedRecords, double RecordSeconds, IReadOnlyList<EdfSignal> Signals)
{
    private const int BlockBytes = 256;

    public bool IsDiscontinuous => Format.EndsWith("+D", StringComparison.Ordinal);

    public long RecordBytes => Signals.Sum(signal => (long)signal.SamplesPerRecord) * SampleBytes;

    public static bool Begins(ReadOnlySpan<byte> head) => head.StartsWith("0       "u8) && !head.Contains((byte)'\n') || IsBdf(head);

    /// <summary>Leaves <paramref name="file"/> at the first data record.</summary>
    public static EdfHeader Read(Stream file)
    {
        var main = Blocks(file, 1);
        var count = (int)(TextNumber.ParseWhole(Text(main, 252, 4), 1, RecordingLimits.MaxChannels) ?? throw Damaged("number of signals", Text(main, 252, 4)));
        var entries = Blocks(file, count);
        EdfSignal[] signals = [.. Enumerable.Range(0, count).Select(index => Signal(entries, index, count))];

        // Only a file of nothing but annotations may have records of no duration.
        var recordSeconds = TextNumber.Parse(Text(main, 244, 8)) ?? double.NaN;
        if (!(recordSeconds >= 0) || signals.Any(signal => signal is { IsAnnotations: false, SamplesPerRecord: > 0 }
            && signal.SamplesPerRecord / recordSeconds is < RecordingLimits.MinRateHz or > RecordingLimits.MaxRateHz))
        {
            throw Damaged("duration of a record", Text(main, 244, 8));
        }

        var variant = Text(main, 195, 2) is "+C" or "+D" ? Text(main, 195, 2) : "";
        var statedRecords = TextNumber.ParseWhole(Text(main, 236, 8), 1, int.MaxValue);
        var header = new EdfHeader((IsBdf(main) ? "BDF" : "EDF") + variant, IsBdf(main) ? 3 : 2, statedRecords, recordSeconds, signals);
        return header.RecordBytes is > 0 and <= 1 << 30 ? header : throw Damaged("size of a record", $"{header.RecordBytes} bytes");
    }

    private static bool IsBdf(ReadOnlySpan<byte> head) => head is [0xFF, .. var rest] && rest.StartsWith("BIOSEMI"u8);

    private static EdfSignal Signal(byte[] entries, int index, int count)
    {
        string Field(int start, int width) => Text(entries, (start * count) + (index * width), width);
        double Number(int start) => TextNumber.Parse(Field(start, 8)) ?? double.NaN;

        var (physicalMin, physicalMax, digitalMin, digitalMax) = (Number(104), Number(112), Number(120), Number(128));
        var gain = (physicalMax - physicalMin) / (digitalMax - digitalMin);
        var samples = TextNumber.ParseWhole(Field(216, 8), 0, int.MaxValue) ?? throw Damaged($"samples per record of signal {index + 1}", Field(216, 8));
        return new EdfSignal(Field(0, 16), Field(96, 8), double.IsNormal(gain) ? (gain, physicalMin - (digitalMin * gain)) : null, (int)samples);
    }

    private static byte[] Blocks(Stream file, int count)
    {
        var bytes = new byte[count * BlockBytes];
        return file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length
            ? bytes
            : throw new InputException("The file ends inside its header, so it holds no samples. Copy or export it again.");
    }

    private static string Text(byte[] bytes, int start, int width) => TextDecoding.Field(bytes.AsSpan(start, width)).Replace('\0', ' ').Trim();

    private static InputException Damaged(string field, string value) =>
        new($"The header is damaged: it gives \"{value}\" as the {field}. Copy or export the recording again.");
}
