using AoBci.Core.Recordings.Text;
using AoBci.Core.Signals;

namespace AoBci.Core.Recordings.BrainVision;

/// <summary>The settings of a .vhdr file, checked, with the format's defaults for those left out.</summary>
internal sealed class BrainVisionHeader
{
    private readonly BrainVisionText _text;

    public BrainVisionHeader(BrainVisionText text)
    {
        _text = text;
        Choice(BrainVisionText.Common, "DataType", "TIMEDOMAIN");
        IsText = Choice(BrainVisionText.Common, "DataFormat", "BINARY", "ASCII") == "ASCII";
        IsVectorized = Choice(BrainVisionText.Common, "DataOrientation", "MULTIPLEXED", "VECTORIZED") == "VECTORIZED";
        StatedSamples = Count(BrainVisionText.Common, "DataPoints") is > 0 and var stated ? stated : null;
        SampleRateHz = 1e6 / TextNumber.Parse(text[BrainVisionText.Common, "SamplingInterval"] ?? "") is >= RecordingLimits.MinRateHz and <= RecordingLimits.MaxRateHz and var rate
            ? rate
            : throw Damaged(BrainVisionText.Common, "SamplingInterval", "the microseconds between samples");

        var count = TextNumber.ParseWhole(text[BrainVisionText.Common, "NumberOfChannels"] ?? "", 1, RecordingLimits.MaxChannels)
            ?? throw Damaged(BrainVisionText.Common, "NumberOfChannels", $"a number from 1 to {RecordingLimits.MaxChannels}");
        var entries = text.Numbered("Channel Infos", "Ch").DistinctBy(entry => entry.Number).ToDictionary();
        if (entries.Count > 0 && entries.Keys.Max() != count)
        {
            throw new InputException($"The header counts {count} channels but lists {entries.Keys.Max()}. Correct NumberOfChannels, or export the recording again.");
        }

        Channels = [.. Enumerable.Range(1, (int)count).Select(number => Describe(entries.GetValueOrDefault(number) ?? new TextRow(number, [])))];
    }

    public bool IsText { get; }

    /// <summary>Whether the file holds one whole channel after another, rather than one moment after another.</summary>
    public bool IsVectorized { get; }

    public long? StatedSamples { get; }

    public double SampleRateHz { get; }

    /// <summary>Each unit's factor includes the channel's resolution.</summary>
    public IReadOnlyList<(string Label, StoredUnit Unit)> Channels { get; }

    /// <summary>One of <paramref name="allowed"/>; the first of them if the key is absent.</summary>
    public string Choice(string section, string key, params string[] allowed)
    {
        var value = _text[section, key]?.ToUpperInvariant() ?? allowed[0];
        return allowed.Contains(value) ? value : throw Damaged(section, key, string.Join(" or ", allowed));
    }

    /// <summary>Zero if the key is absent.</summary>
    public long Count(string section, string key) =>
        TextNumber.ParseWhole(_text[section, key] ?? "0", 0, 1L << 40) ?? throw Damaged(section, key, "a whole number");

    private static (string, StoredUnit) Describe(TextRow entry)
    {
        var resolution = entry[2].Length == 0 ? 1 : TextNumber.Parse(entry[2])
            ?? throw new InputException($"The header gives \"{entry[2]}\" as the resolution of channel {entry[0]}. Correct it to a number, or export the recording again.");
        var unit = StoredUnit.Of(entry[3].Length == 0 ? Voltage.Microvolts : entry[3]);
        return (entry[0], unit with { Factor = unit.Factor * resolution });
    }

    private InputException Damaged(string section, string key, string expected) =>
        new($"The header's {key} is {(_text[section, key] is { } value ? $"\"{value}\"" : "missing")}, but must be {expected}. Correct it, or export the recording again.");
}
