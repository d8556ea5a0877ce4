using static AoBci.Core.Protocols.Rule;

namespace AoBci.Core.Protocols;

/// <summary>What a protocol must satisfy before a patient's time is spent on it.</summary>
public static class ProtocolRules
{
    private const int MostBlocksCounterbalanced = 6;

    /// <exception cref="InputException">The first rule that is broken, with its field.</exception>
    public static void Check(Protocol protocol)
    {
        Require(protocol.FormatVersion >= 1, "formatVersion", "must be 1 or more");
        Require(protocol.Id.Length is > 0 and <= 60 && protocol.Id.All(letter => char.IsLetterOrDigit(letter) || letter == '-'), "id", "must be 1 to 60 letters, digits and hyphens");
        Require(protocol.Title.Trim().Length is > 0 and <= 120, "title", "must have 1 to 120 characters");
        CheckTargets(protocol);
        CheckBlocks(protocol);
        if (protocol.Presentation is { } presentation)
        {
            PresentationRules.Check(presentation, protocol);
        }

        DecodingRules.Check(protocol);
        Require(protocol.Needs?.Channels.All(name => !string.IsNullOrWhiteSpace(name)) != false, "needs.channels", "must not hold an empty name");
        if (protocol.Questionnaire is { } questionnaire)
        {
            CheckQuestionnaire(questionnaire, protocol);
        }
    }

    private static void CheckTargets(Protocol protocol)
    {
        Require(protocol.Targets.Count is >= 1 and <= 256, "targets", "must list 1 to 256 targets");
        foreach (var (index, target) in protocol.Targets.Index())
        {
            var field = $"targets[{index}]";
            Require(target is not null && target.Marker.Trim().Length > 0, $"{field}.marker", "must not be empty");
            Require(protocol.Targets.Take(index).All(other => other.Marker != target.Marker), $"{field}.marker", $"repeats {target.Marker}: give each target its own");
            var hasFrequencies = target.FrequenciesHz is { Count: > 0 } && target.FrequenciesHz.All(hz => hz > 0);
            Require(hasFrequencies || !protocol.FollowsMarkers || protocol.Decoding.Sliding is not null, $"{field}.frequenciesHz", "must list at least one frequency above 0");
        }
    }

    private static void CheckBlocks(Protocol protocol)
    {
        Require(protocol.Blocks.Count is > 0 and <= 100, "blocks", "must list 1 to 100 blocks");
        Require(protocol.BlockOrder == BlockOrder.AsListed || !protocol.FollowsMarkers, "blockOrder", "needs a presentation");
        Require(protocol.BlockOrder != BlockOrder.Counterbalanced || protocol.Blocks.Count <= MostBlocksCounterbalanced, "blockOrder", $"can counterbalance at most {MostBlocksCounterbalanced} blocks, so shuffle them instead");
        foreach (var (index, block) in protocol.Blocks.Index())
        {
            var field = $"blocks[{index}]";
            Require(block is not null, field, "must not be null");
            var mayBeEndless = protocol.FollowsMarkers && index == protocol.Blocks.Count - 1 && block.Decoder is not null;
            Require(block.Trials is > 0 and <= 2000 || (block.Trials is null && mayBeEndless), $"{field}.trials", "must be from 1 to 2000");
            Require(block.Condition is null || block.Condition.Trim().Length is > 0 and <= 60, $"{field}.condition", "must have 1 to 60 characters");
            var bare = new Block
            {
                Trials = block.Trials,
                Decoder = block.Decoder,
                UsesSaved = block.UsesSaved,
                Calibrates = block.Calibrates,
                NoTriggers = block.NoTriggers,
                Condition = block.Condition,
                Activity = block.Activity,
            };
            Require(!protocol.FollowsMarkers || block == bare, field, "says what the screen shows, which needs a presentation");
            if (block.Targets is { } markers)
            {
                var unknown = markers.Except(protocol.Targets.Select(target => target.Marker)).ToList();
                Require(unknown.Count == 0, $"{field}.targets", $"names {string.Join(", ", unknown)}, which no target has as its marker");
                Require(markers.Count > 0 && markers.Distinct().Count() == markers.Count, $"{field}.targets", "must name one or more targets, each once");
            }
        }
    }

    private static void CheckQuestionnaire(Questionnaire questionnaire, Protocol protocol)
    {
        Require(questionnaire.Questions.Count is > 0 and <= 30, "questionnaire.questions", "must list 1 to 30 questions");
        Require(!questionnaire.ForEachCondition || protocol.Blocks.Any(block => block.Condition is not null), "questionnaire.forEachCondition", "needs blocks that name their condition");
        foreach (var (index, question) in questionnaire.Questions.Index())
        {
            var field = $"questionnaire.questions[{index}]";
            Require(question is not null && question.Text.Trim().Length is > 0 and <= 300, $"{field}.text", "must have 1 to 300 characters");
            Require(question.Id.Trim().Length is > 0 and <= 60 && questionnaire.Questions.Take(index).All(other => other.Id != question.Id), $"{field}.id", "must have 1 to 60 characters, and differ from the others");
        }
    }
}
