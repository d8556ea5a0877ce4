using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using AoBci.Core.Recordings;
using AoBci.Core.Signals;

namespace AoBci.Core.Tests.Recordings;

/// <summary>Other programs' files read as MNE and an independent decoder read them.</summary>
public class ReaderContractTests
{
    [Theory]
    [InlineData("brainvision/")]
    [InlineData("edf/")]
    [InlineData("bdf/")]
    [InlineData("csv/")]
    [InlineData("openbci/")]
    [InlineData("xdf/")]
    public void EveryFileReadsAsExpected(string folder)
    {
        var expectations = JsonNode.Parse(File.ReadAllText(SharedData.PathOf("formats/expected.json"))).AsObject()
            .Where(entry => entry.Key.StartsWith(folder, StringComparison.Ordinal))
            .ToList();

        Assert.NotEmpty(expectations);
        Assert.All(expectations, entry =>
        {
            var recording = RecordingFile.Read(SharedData.PathOf($"formats/{entry.Key}"));
            if (entry.Value["streams"] is JsonArray streams)
            {
                AssertStreams(streams, recording);
            }
            else
            {
                AssertChannels(entry.Value, recording);
                AssertEvents(entry.Value, recording);
            }

            if (recording.Channels.Count > 0)
            {
                static IEnumerable<double> Last(Recording read) => new Track(read).Blocks().SelectMany(block => block[^1].ToArray());
                Assert.True(Last(recording).SequenceEqual(Last(RecordingFile.Open(recording.Path))), "It reads otherwise in parts.");
            }
        });
    }

    private static void AssertStreams(JsonArray streams, Recording recording)
    {
        Assert.Equal(streams.Sum(stream => (int?)stream["event_count"] ?? 0), recording.Events.Count);
        foreach (var stream in streams.Where(stream => stream["first_channel"] is not null && (double)stream["sample_rate"] > 0))
        {
            Assert.All(new[] { stream["first_channel"], stream["last_channel"] }, wanted => Assert.Contains(recording.Channels, channel =>
                channel.Samples.Length == (int)stream["sample_count"] && Math.Abs(TensorPrimitives.Average(channel.Samples.Span) - (double)wanted["mean"]) < 1e-3 * Math.Max(1, (double)wanted["std"])));
        }
    }

    private static void AssertChannels(JsonNode expected, Recording recording)
    {
        var exact = expected["native"] ?? expected;
        static string Label(JsonNode label) => ((string)label).Split(' ') is ["column", var column, ..] ? $"EXG Channel {int.Parse(column, null) - 1}" : (string)label;
        var labels = (exact["header_labels"] ?? exact["labels"]).AsArray().Select(Label).Where(label => !label.EndsWith("DF Annotations", StringComparison.Ordinal));
        Assert.Equal(labels, recording.Channels.Select(channel => channel.Label));
        foreach (var wanted in new[] { exact["first_channel"], exact["last_channel"] }.OfType<JsonNode>())
        {
            var namesakes = recording.Channels.Where(channel => channel.Label == Label(wanted["label"]));
            var channel = wanted == exact["first_channel"] ? namesakes.First() : namesakes.Last();
            Assert.Equal((double)(wanted["sample_rate"] ?? expected["sample_rate"]), channel.SampleRateHz, 1e-9);
            Assert.Equal((int)(wanted["sample_count"] ?? expected["sample_count"]), channel.Samples.Length);
            Assert.Equal((string)wanted["unit"] == "uV", channel.Unit == Voltage.Microvolts);
            Assert.Equal((double)wanted["mean"], TensorPrimitives.Average(channel.Samples.Span), 1e-4);
            Assert.Equal((double)wanted["std"], TensorPrimitives.StdDev(channel.Samples.Span), 1e-4);
        }
    }

    private static void AssertEvents(JsonNode expected, Recording recording)
    {
        var status = expected["status_events"];
        Assert.Equal((int)expected["event_count"] + (int)(status?["count"] ?? 0), recording.Events.Count);
        foreach (var wanted in expected["first_events"].AsArray().Concat(status?["first"].AsArray() ?? []))
        {
            // MNE writes a BrainVision marker as type/description.
            var text = recording.Format == "BrainVision" ? $"{wanted[1]}".Split('/', StringSplitOptions.RemoveEmptyEntries)[^1] : $"{wanted[1]}";
            Assert.Contains(recording.Events, marker => marker.Text == text && Math.Abs(marker.OnsetSeconds - (double)wanted[0]) < 1e-5);
        }
    }
}
