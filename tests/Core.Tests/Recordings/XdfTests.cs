using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using AoBci.Core.Recordings;
using AoBci.Core.Recordings.Xdf;
using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Recordings;

public sealed class XdfTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public static TheoryData<SampleFormat> NumberFormats => [.. Enum.GetValues<SampleFormat>().Where(format => format != SampleFormat.Text)];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(NumberFormats))]
    public void WhatIsWrittenIsReadBackOnTheRecordersClock(SampleFormat format)
    {
        var recording = Read(Bytes(format));

        Assert.Equal(["Oz", "<EMG & co>"], recording.Channels.Select(channel => channel.Label));
        Assert.Equal(Enumerable.Range(0, 40).Select(sample => -1000.0 * sample), recording.Channels[1].Samples.ToArray());
        Assert.Equal(("Größe 手", 2.5), (Assert.Single(recording.Events).Text, Math.Round(recording.Events[0].OnsetSeconds, 9)));
        Assert.DoesNotContain(recording.Warnings, warning => warning.Contains("cut short"));
    }

    [Fact]
    public void AFileCutAtAnyByteOpensUpToItsLastWholeChunk()
    {
        var whole = Bytes(SampleFormat.Real32);
        var lengths = Enumerable.Range(4, whole.Length - 4).Select(length =>
        {
            var recording = Read(whole[..length]);
            Assert.Contains(recording.Warnings, warning => warning.Contains("cut short"));
            var samples = recording.Channels.Count == 0 ? [] : recording.Channels[0].Samples.ToArray();
            Assert.Equal(Enumerable.Range(0, samples.Length).Select(sample => (double)sample), samples);
            return samples.Length;
        });

        Assert.Equal([0, 10, 20, 30, 40], lengths.Distinct());
    }

    [Fact]
    public void PiecesOfAnySizeParseToTheSameChunksAsTheWhole()
    {
        var (whole, parser, random) = (Bytes(SampleFormat.Real32), new XdfParser(), new Random(1));
        List<XdfChunk> chunks = [];
        for (var end = 0; parser.Position < whole.Length;)
        {
            end = Math.Min(whole.Length, end + random.Next(90));
            var piece = whole.AsSpan((int)parser.Position..end);
            var expected = parser.Position + XdfFraming.WholeLength(piece, parser.Position);
            chunks.AddRange(parser.Parse(piece));
            Assert.Equal(expected, parser.Position);
        }

        Assert.Equal(new XdfParser().Read(new MemoryStream(whole)).Select(chunk => chunk.GetType()), chunks.Select(chunk => chunk.GetType()));
    }

    [Fact]
    public void AChunkLargerThanTheReadAheadIsRead()
    {
        var text = new string('x', 700_000);
        var bytes = Bytes(SampleFormat.Real32, text);

        Assert.Equal(text, Assert.Single(Read(bytes).Events).Text);
    }

    [Fact]
    public void DamageEndsInARecordingOrAClearError()
    {
        var (whole, random) = (Bytes(SampleFormat.Real32), new Random(1));
        for (var round = 0; round < 1500; round++)
        {
            var damaged = whole.ToArray();
            random.NextBytes(damaged.AsSpan(random.Next(4, damaged.Length - 3), random.Next(1, 4)));

            Assert.True(Record.Exception(() => Read(damaged)) is null or InputException, $"Round {round}");
        }
    }

    [Theory]
    [InlineData("minimal.xdf", 1e-6)]
    [InlineData("muse_sub-P001.xdf", 1e-6)]
    [InlineData("clock_resets.xdf", 0.15)] // Its timestamps scatter by a tenth of a second, and pyxdf's are not de-jittered.
    public void OtherRecordersFilesReadAsPyxdfReadsThem(string name, double toleranceSeconds)
    {
        var streams = JsonNode.Parse(File.ReadAllText(SharedData.PathOf("formats/expected.json")))[$"xdf/{name}"]["streams"].AsArray();
        var eeg = streams.Single(stream => (string)stream["type"] == "EEG");

        var recording = RecordingFile.Read(SharedData.PathOf($"formats/xdf/{name}"));

        Assert.Equal((int)eeg["sample_count"], recording.Channels[0].Samples.Length);
        Assert.Equal((double)eeg["first_channel"]["mean"], TensorPrimitives.Average(recording.Channels[0].Samples.Span), 1e-4);
        Assert.Equal(streams.Sum(stream => (int?)stream["event_count"] ?? 0), recording.Events.Count);
        foreach (var (wanted, found) in streams.SelectMany(stream => stream["first_events"]?.AsArray() ?? []).Zip(recording.Events))
        {
            Assert.Equal((string)wanted[1], found.Text);
            Assert.Equal((double)wanted[0], found.OnsetSeconds, toleranceSeconds);
        }
    }

    private static byte[] Bytes(SampleFormat format, string marker = "Größe 手")
    {
        using var bytes = new MemoryStream();
        using var writer = new XdfWriter(bytes);
        writer.Write(new XdfChunk.Header(7, new StreamInfo("Amp", "EEG", 10, format, [new("Oz", "microvolts"), new("<EMG & co>", "mV")])));
        writer.Write(new XdfChunk.Header(8, new StreamInfo("Cues", "Markers", 0, SampleFormat.Text, [new("")])));
        writer.Write(new XdfChunk.ClockOffset(7, Time: 100, OffsetSeconds: 900));
        foreach (var samples in Enumerable.Range(0, 40).Chunk(10))
        {
            writer.Write(new XdfChunk.Numbers(7, [.. samples.Select(sample => 100 + (sample / 10.0))], [.. samples.SelectMany(sample => new double[] { sample, -sample })]));
        }

        writer.Write(new XdfChunk.Texts(8, [1002.5], [marker]));
        writer.WriteFooters();
        return bytes.ToArray();
    }

    private Recording Read(byte[] bytes)
    {
        File.WriteAllBytes(_folder.PathOf("test.xdf"), bytes);
        return RecordingFile.Read(_folder.PathOf("test.xdf"));
    }
}
