using AoBci.Core.Protocols;
using AoBci.Core.Sessions;
using AoBci.Web.Design;

namespace AoBci.Web.Protocols;

/// <summary>The parts of a protocol, each in a line.</summary>
internal static class ProtocolWords
{
    private const int TargetsNamed = 6;

    public static string Length(Protocol protocol) =>
        Schedule.DurationSeconds(protocol) is { } seconds ? $"{Words.Count(protocol.TrialCount ?? 0, "trial")}, about {Math.Ceiling(seconds / 60)} min" : "Follows the markers of other software";

    public static string Targets(Protocol protocol) =>
        string.Join(", ", protocol.Targets.Take(TargetsNamed).Select(Target)) + (protocol.Targets.Count > TargetsNamed ? $" and {protocol.Targets.Count - TargetsNamed} more" : "");

    public static string Signal(DecodingPlan plan) =>
        $"{(plan.Channels.Count == 0 ? "All EEG channels" : string.Join(' ', plan.Channels))}; " + (plan.Sliding is { } sliding
            ? $"{plan.WindowSeconds} s every {sliding.StepSeconds} s{(sliding.Cascade ? ", in two stages" : "")}"
            : $"{(plan.DynamicStopping ? "up to " : "")}{plan.WindowSeconds} s from {(plan.LatencySeconds == 0 ? "the onset" : $"{plan.LatencySeconds} s")}{(plan.Band is null ? "" : $"; {plan.Band}")}");

    public static string Needs(RecordingNeeds? needs) => List(needs is null ? [] : [string.Join(' ', needs.Channels), needs.Eog ? "EOG" : null, needs.Emg ? "EMG" : null]);

    public static string Trials(Block block) => block.Trials is { } trials ? Words.Count(trials, "trial") : "Until stopped";

    /// <summary>What a block does, but for its length and condition. It also serves for one that breaks the rules.</summary>
    public static string Block(Protocol protocol, Block block) => List(
        block.Activity switch { Activity.Imagine => "imagined", Activity.Move => "real movement", _ => null },
        (block.Draw, block.Targets) switch
        {
            ({ } draw, _) => $"{draw} of {block.Targets?.Count ?? protocol.Targets.Count} targets drawn",
            (_, [var only]) => protocol.Targets.FirstOrDefault(target => target.Marker == only)?.ToString(),
            (_, { } some) => $"{some.Count} targets",
            _ => null,
        },
        block.Alone ? "one at a time" : null,
        block.Flicker is { Flashes: true } flicker ? $"{flicker.HzAt(Stimulus.DesignRefreshHz):0.##} Hz flicker" : null,
        block.Game switch { GameMode.Scored => "the game", GameMode.AlwaysPerfect => "the game with a perfect score", GameMode.SceneOnly => "the game's scene only", _ => null },
        block.Decoder is null ? null : $"decided by {(block.UsesSaved ? "saved " : "")}{block.Decoder}",
        block.Calibrates ? "calibrates" : null,
        block.NoTriggers ? "never stimulates" : null,
        block.IsDecoded ? null : "recorded only",
        block.RestingSeconds is { } resting ? $"{resting} s of resting EEG before and after" : null);

    /// <summary>Neighbouring items that share a key.</summary>
    public static IEnumerable<List<T>> Runs<T>(IEnumerable<T> items, Func<T, string> key) =>
        items.Aggregate(new List<List<T>>(), (runs, item) => runs is [.. var before, var last] && key(last[0]) == key(item) ? [.. before, [.. last, item]] : [.. runs, [item]]);

    private static string Target(Target target)
    {
        var frequencies = target.Shown is { Video: false } shown ? [shown.PictureRateHzAt(Stimulus.DesignRefreshHz)] : target.FrequenciesHz ?? [];
        return frequencies.Count == 0 || $"{target}".Contains("Hz", StringComparison.Ordinal) ? $"{target}" : $"{target} ({string.Join(" and ", frequencies.Select(hz => $"{hz:0.##}"))} Hz)";
    }

    private static string List(params string?[] parts) => string.Join(", ", parts.Where(part => !string.IsNullOrEmpty(part)));
}
