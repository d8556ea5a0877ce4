using System.Text.Json.Serialization;

namespace AoBci.Core.Protocols;

/// <summary>Everything that a session does, as data. See docs/protocols.md.</summary>
public sealed record Protocol
{
    /// <summary>What a new protocol is given. It is raised on writing if the protocol needs a later one.</summary>
    public const int CurrentFormatVersion = 2;

    /// <summary>Adds <see cref="Block.NoTriggers"/>. Only protocols that use it are written in it.</summary>
    internal const int NewestFormatVersion = 3;

    public required int FormatVersion { get; init; }

    public required string Id { get; init; }

    public required string Title { get; init; }

    public string Description { get; init; } = "";

    public required IReadOnlyList<Target> Targets { get; init; }

    public required IReadOnlyList<Block> Blocks { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public BlockOrder BlockOrder { get; init; }

    public required DecodingPlan Decoding { get; init; }

    /// <summary>What the patient's screen shows; null where other software presents and its markers are followed.</summary>
    public Presentation? Presentation { get; init; }

    public RecordingNeeds? Needs { get; init; }

    public Questionnaire? Questionnaire { get; init; }

    [JsonIgnore]
    public bool FollowsMarkers => Presentation is null;

    /// <summary>Null where the last block goes on until the session is stopped.</summary>
    [JsonIgnore]
    public int? TrialCount => Blocks.Any(block => block.Trials is null) ? null : Blocks.Sum(block => block.Trials);

    /// <summary>Null where it is the targets that are decided, not the parts of each trial.</summary>
    [JsonIgnore]
    public IReadOnlyList<State>? States => Decoding.Sliding?.States;

    /// <summary>What a decision's numbers stand for: the states if there are any, or else the targets.</summary>
    [JsonIgnore]
    public IReadOnlyList<Target> Classes => States is null ? Targets : [.. States.Select(state => new Target { Marker = state.Marker, Label = state.Label, Span = state.Span })];

    /// <summary>The positions of the classes that decoders know, in rising order.</summary>
    public IReadOnlyList<int> DecodedClasses() => [.. Blocks.Where(block => block.IsDecoded).SelectMany(ClassesOf).Distinct().Order()];

    /// <summary>The positions of the classes that a block's decisions choose among.</summary>
    public IReadOnlyList<int> ClassesOf(Block block) => States is null ? TargetsOf(block) : [.. Enumerable.Range(0, States.Count)];

    /// <summary>The positions of a block's targets, in the block's order.</summary>
    public IReadOnlyList<int> TargetsOf(Block block) =>
        block.Targets is null ? [.. Enumerable.Range(0, Targets.Count)] : [.. block.Targets.Select(marker => Targets.Index().First(target => target.Item.Marker == marker).Index)];

    public IReadOnlyList<Phase> PhasesOf(Block block) => block.Phases ?? Presentation?.Phases ?? [];

    /// <summary>Whether a right decision for this class earns feedback and a trigger.</summary>
    public bool Rewards(int decidedClass) => States?[decidedClass].Rewarded ?? true;

    /// <summary>Whether a right decision in this block may set off a stimulator or robot.</summary>
    internal bool AllowsTriggers(Block block)
    {
        if (block.NoTriggers)
        {
            return false;
        }

        // Other software gives its own feedback, which we cannot see.
        return FollowsMarkers
            || block.Game == GameMode.Scored
            || PhasesOf(block).Any(phase => phase.Kind == PhaseKind.Feedback);
    }

    internal bool WantsEmg() => Needs?.Emg == true || States?[^1].FromEmgOnset == true;

    /// <summary>The part of a class's trials that is judged.</summary>
    public TrialSpan SpanOf(int target) => Decoding.Sliding is { } sliding
        ? (States is null ? Targets[target].Span : States[target].Span) ?? sliding.Span
        : new(Decoding.LatencySeconds, Decoding.LatencySeconds + Decoding.WindowSeconds);

    /// <summary>The block, counted from 1, that holds a trial, counted from 1; null past the last.</summary>
    public int? BlockOf(int trial)
    {
        foreach (var (index, block) in Blocks.Index())
        {
            trial -= block.Trials ?? trial;
            if (trial <= 0)
            {
                return index + 1;
            }
        }

        return null;
    }
}
