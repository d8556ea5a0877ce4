using System.Text.Json.Serialization;

namespace AoBci.Core.Protocols;

public sealed record Block
{
    /// <summary>Null only for the last block of a protocol that follows markers: it goes on until stopped.</summary>
    public int? Trials { get; init; }

    /// <summary>Null for a block that only calibrates, or only records.</summary>
    public string? Decoder { get; init; }

    /// <summary>Whether the decoder is the one that the participant's last fitting session trained, so that no calibration is needed.</summary>
    public bool UsesSaved { get; init; }

    /// <summary>Whether its trials train the decoders of later blocks.</summary>
    public bool Calibrates { get; init; }

    /// <summary>Whether it never sets off a stimulator or robot, even while triggers are armed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool NoTriggers { get; init; }

    /// <summary>Blocks of one condition are analysed together.</summary>
    public string? Condition { get; init; }

    /// <summary>Read before its first trial; null for the presentation's own.</summary>
    public string? Instruction { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Activity Activity { get; init; }

    /// <summary>The markers of the targets that it cues; null for all.</summary>
    public IReadOnlyList<string>? Targets { get; init; }

    /// <summary>If set, each session draws this many of its targets.</summary>
    public int? Draw { get; init; }

    /// <summary>Where its targets stand, in their order; null for each stimulus's own place.</summary>
    public IReadOnlyList<Place>? Places { get; init; }

    /// <summary>Whether the cued target is shown without the others.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Alone { get; init; }

    /// <summary>Whether its targets are cued in their order rather than shuffled.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool InTurn { get; init; }

    /// <summary>Null for the presentation's own.</summary>
    public IReadOnlyList<Phase>? Phases { get; init; }

    /// <summary>Resting EEG, recorded for this long both before and after it.</summary>
    public double? RestingSeconds { get; init; }

    /// <summary>The break before it; null for the presentation's own.</summary>
    public double? BreakSeconds { get; init; }

    public Flicker? Flicker { get; init; }

    public GameMode? Game { get; init; }

    /// <summary>Whether the decoder sees its trials at all.</summary>
    [JsonIgnore]
    public bool IsDecoded => Decoder is not null || Calibrates;
}
