using System.Text.Json.Serialization;

namespace AoBci.Core.Protocols;

/// <summary>Statements that the participant rates from 1 to 5 after the session.</summary>
public sealed record Questionnaire
{
    public const int Lowest = 1;
    public const int Highest = 5;

    public required IReadOnlyList<Question> Questions { get; init; }

    /// <summary>Whether each statement is rated once for each of the blocks' conditions.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool ForEachCondition { get; init; }

    public string LowestMeans { get; init; } = "Not at all";

    public string HighestMeans { get; init; } = "Strongly agree";

    /// <summary>In the order of the blocks; one empty name where it is asked once.</summary>
    internal IReadOnlyList<string> ConditionsOf(Protocol protocol) => ForEachCondition ? [.. protocol.Blocks.Select(block => block.Condition).OfType<string>().Distinct()] : [""];
}
