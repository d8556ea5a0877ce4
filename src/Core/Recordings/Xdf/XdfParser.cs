using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.Xdf;

/// <summary>Turns the bytes of one XDF file into chunks, piece by piece, so that a file can be followed while it grows.</summary>
/// <param name="only">The one stream to read, where the others are not worth unpacking.</param>
public sealed class XdfParser(int? only = null)
{
    private const int ReadAheadBytes = 1 << 18;

    private readonly Dictionary<int, StreamInfo> _streams = [];
    private readonly Dictionary<int, long> _headerPositions = [];
    private readonly Dictionary<int, double> _lastTimestamps = [];

    /// <summary>The bytes parsed so far, which end with a whole chunk.</summary>
    public long Position { get; private set; }

    /// <summary>Whether regular single-precision signals come with their timestamps alone, which is much quicker.</summary>
    internal bool SkipsSignalValues { get; init; }

    /// <summary>A parser for the same file that starts at a chunk which this one has passed.</summary>
    /// <remarks>Timestamps that the file leaves out are wrong until the next that it states.</remarks>
    internal XdfParser From(long position)
    {
        var parser = new XdfParser(only) { Position = position };
        foreach (var (streamId, info) in _streams.Where(stream => _headerPositions[stream.Key] < position))
        {
            parser._streams[streamId] = info;
            parser._headerPositions[streamId] = _headerPositions[streamId];
        }

        return parser;
    }

    /// <summary>Every whole chunk from <see cref="Position"/> on. A last chunk that was cut short is left unread.</summary>
    /// <exception cref="InvalidDataException">A chunk is damaged; those before it have been given.</exception>
    public IEnumerable<XdfChunk> Read(Stream file)
    {
        var buffer = new byte[ReadAheadBytes];
        while (true)
        {
            file.Position = Position;
            var (start, length) = (Position, file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false));
            while (TryNext(buffer.AsSpan((int)(Position - start)..length), out var chunk))
            {
                if (chunk is not null)
                {
                    yield return chunk;
                }
            }

            if (Position == start)
            {
                var measured = XdfFraming.TryMeasure(buffer.AsSpan(0, start == 0 ? 0 : length), out var prefix, out var body);
                if (!measured || length < buffer.Length || prefix + body > Math.Min(file.Length - start, Array.MaxLength))
                {
                    yield break;
                }

                buffer = new byte[prefix + body];
            }
        }
    }

    /// <summary>The whole chunks in <paramref name="bytes"/>, which follow those parsed before.</summary>
    /// <exception cref="InvalidDataException">A chunk is damaged.</exception>
    public IReadOnlyList<XdfChunk> Parse(ReadOnlySpan<byte> bytes)
    {
        var (chunks, start) = (new List<XdfChunk>(), Position);
        while (TryNext(bytes[(int)(Position - start)..], out var chunk))
        {
            if (chunk is not null)
            {
                chunks.Add(chunk);
            }
        }

        return chunks;
    }

    /// <param name="chunk">Null for a piece that is passed over.</param>
    private bool TryNext(ReadOnlySpan<byte> bytes, out XdfChunk? chunk)
    {
        chunk = null;
        if (Position == 0)
        {
            Position = bytes.Length < XdfFraming.Magic.Length ? 0
                : bytes.StartsWith(XdfFraming.Magic) ? XdfFraming.Magic.Length
                : throw new InvalidDataException("it does not begin as an XDF file does");
            return Position > 0;
        }

        if (!XdfFraming.TryMeasure(bytes, out var prefix, out var length) || length > bytes.Length - prefix)
        {
            return false;
        }

        chunk = Interpret(new XdfCursor(bytes.Slice(prefix, (int)length)));
        Position += prefix + length;
        return true;
    }

    private XdfChunk? Interpret(XdfCursor body)
    {
        var tag = (XdfTag)body.Number(SampleFormat.Whole16);
        if (tag is not (XdfTag.StreamHeader or XdfTag.Samples or XdfTag.ClockOffset or XdfTag.StreamFooter))
        {
            return null;
        }

        var streamId = (int)body.Number(SampleFormat.Whole32);
        if (streamId != (only ?? streamId))
        {
            return null;
        }

        if (tag == XdfTag.StreamHeader)
        {
            var xml = body.Text(body.Remaining);
            var header = new XdfChunk.Header(streamId, StreamXml.Parse(xml), xml);
            _headerPositions.TryAdd(streamId, Position);
            return _streams.TryAdd(streamId, header.Info) ? header : throw new InvalidDataException($"stream {streamId} has two headers");
        }

        var stream = _streams.GetValueOrDefault(streamId) ?? throw new InvalidDataException($"stream {streamId} has no header");
        return tag switch
        {
            XdfTag.Samples => Samples(streamId, stream, body),
            XdfTag.ClockOffset => new XdfChunk.ClockOffset(streamId, body.Number(SampleFormat.Real64), body.Number(SampleFormat.Real64)),
            _ => new XdfChunk.Footer(streamId),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private XdfChunk Samples(int streamId, StreamInfo stream, XdfCursor body)
    {
        var (count, width, isText) = (body.Count(), stream.Channels.Count, stream.Format == SampleFormat.Text);
        if (count > body.Remaining / (width + 1))
        {
            throw XdfCursor.Overrun;
        }

        var timestamps = new double[count];
        var inBulk = stream is { Format: SampleFormat.Real32, CarriesSignal: true } && BitConverter.IsLittleEndian;
        var numbers = new double[isText || (inBulk && SkipsSignalValues) ? 0 : count * width];
        var texts = new string[isText ? count * width : 0];
        var timestamp = _lastTimestamps.GetValueOrDefault(streamId);
        var period = stream.NominalRateHz > 0 ? 1 / stream.NominalRateHz : 0;
        for (int sample = 0, at = 0; sample < count; sample++)
        {
            // A writer may leave out any timestamp that follows from the rate.
            timestamps[sample] = timestamp = body.Take(1)[0] == 0 ? timestamp + period : body.Number(SampleFormat.Real64);
            if (inBulk)
            {
                var singles = MemoryMarshal.Cast<byte, float>(body.Take(width * sizeof(float)));
                for (var channel = 0; channel < singles.Length && at < numbers.Length; channel++)
                {
                    numbers[at++] = singles[channel];
                }

                continue;
            }

            for (var end = at + width; at < end; at++)
            {
                if (isText)
                {
                    texts[at] = body.Text(body.Count());
                }
                else
                {
                    numbers[at] = body.Number(stream.Format);
                }
            }
        }

        _lastTimestamps[streamId] = timestamp;
        return isText ? new XdfChunk.Texts(streamId, timestamps, texts) : new XdfChunk.Numbers(streamId, timestamps, numbers);
    }
}
