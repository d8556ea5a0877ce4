using System.Text.Json.Serialization;

namespace AoBci.Core.Protocols;

/// <summary>Everything that a session does, as data. See docs/protocols.md.</summary>
public sealed record Protocol
{
    public const int CurrentFormatVersion = 1;

    public required int FormatVersion { get; init; }

    public required string Id { get; init; }

    public required string Title { get; init; }

    public string Description { get; init; } = "";

    public required IReadOnlyList<Target> Targets { get; init; }

    public required IReadOnlyList<Block> Blocks { get; init; }

    public required DecodingPlan Decoding { get; init; }

    /// <summary>What the patient's screen shows; null where other software presents and its markers are followed.</summary>
    public Presentation? Presentation { get; init; }

    [JsonIgnore]
    public bool FollowsMarkers => Presentation is null;

    /// <summary>Null where the last block goes on until the session is stopped.</summary>
    [JsonIgnore]
    public int? TrialCount => Blocks.Any(block => block.Trials is null) ? null : Blocks.Sum(block => block.Trials);

    /// <summary>The part of a target's trials that is judged.</summary>
    public TrialSpan SpanOf(int target) =>
        Decoding.Sliding is { } sliding ? Targets[target].Span ?? sliding.Span : new(Decoding.LatencySeconds, Decoding.LatencySeconds + Decoding.WindowSeconds);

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
