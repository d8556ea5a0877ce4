using AoBci.Core.Decoding.Sliding;
using static AoBci.Core.Protocols.Rule;

namespace AoBci.Core.Protocols;

/// <summary>The part of <see cref="ProtocolRules"/> that lets the patient's screen show a protocol.</summary>
internal static class PresentationRules
{
    private const int LongestText = 400;

    private static readonly PhaseKind[] PhaseOrder = [PhaseKind.Cue, PhaseKind.Stimulus, PhaseKind.Countdown, PhaseKind.Task, PhaseKind.Feedback];

    public static void Check(Presentation presentation, Protocol protocol)
    {
        Require(presentation.StimulusSize is >= 0.1 and <= 1, "presentation.stimulusSize", "must be from 0.1 to 1");
        Require(presentation.ReadySeconds is >= 0.1 and <= 600, "presentation.readySeconds", "must be from 0.1 to 600");
        Require(presentation.BreakSeconds is >= 0.1 and <= 600, "presentation.breakSeconds", "must be from 0.1 to 600");
        Require(presentation.Shift is >= -1 and <= 1, "presentation.shift", "must be from -1 to 1");
        CheckPhases(presentation.Phases, "presentation.phases");
        foreach (var (index, target) in protocol.Targets.Index())
        {
            Require(target.Hand is null || target.Stimulus is null, $"targets[{index}]", "must have a hand or a stimulus, not both");
            if (target.Shown is { } stimulus)
            {
                CheckStimulus(stimulus, StimulusField(protocol, index));
            }
        }

        foreach (var (index, block) in protocol.Blocks.Index())
        {
            CheckTargetsOf(block, $"blocks[{index}]", protocol);
            CheckScenesOf(block, $"blocks[{index}]", protocol);
        }
    }

    public static string StimulusField(Protocol protocol, int target) => $"targets[{target}].{(protocol.Targets[target].Hand is null ? "stimulus" : "hand")}";

    private static void CheckStimulus(Stimulus stimulus, string field)
    {
        Require(stimulus.Movement is not null == (stimulus.Kind == StimulusKind.Hand), $"{field}.movement", "is for a hand, and a hand needs it");
        Require(stimulus.Kind == StimulusKind.Library ? stimulus.Library is { Length: 64 } hash && hash.All(char.IsAsciiHexDigitLower) : stimulus.Library is null, $"{field}.library", "is for a stimulus from the library, which needs its 64-digit hash");
        Require(stimulus.PicturesPerCycle is >= 4 and <= 128, $"{field}.picturesPerCycle", "must be from 4 to 128");
        Require(stimulus.FramesPerPicture is >= 2 and <= 60, $"{field}.framesPerPicture", "must be from 2 to 60");
        Require(!stimulus.Video || stimulus.Kind != StimulusKind.Checkerboard, $"{field}.video", "does not apply to the checkerboard");
        Require(stimulus.Cue.Length is > 0 and <= 12, $"{field}.cue", "must have 1 to 12 characters");
        Require(stimulus is { X: >= 0 and <= 1, Y: >= 0 and <= 1 }, field, "must have x and y from 0 to 1");
        Require(
            stimulus.Sidebands is null || (stimulus.Sidebands is { Count: > 0 and <= 12 } bands && bands.All(band => band is { Harmonic: >= 0 and <= 5, Cycles: >= -8 and <= 8 }) && stimulus.FrequenciesHzAt(Stimulus.DesignRefreshHz).All(hz => hz > 0)),
            $"{field}.sidebands",
            "must list 1 to 12 frequencies above 0, each with a harmonic from 0 to 5 and cycles from -8 to 8");
    }

    private static void CheckPhases(IReadOnlyList<Phase> phases, string field)
    {
        Require(phases.Count <= 20 && phases.All(phase => phase is { Seconds: >= 0.1 and <= 600 }), field, "must each last from 0.1 to 600 seconds, and be at most 20");
        Require(phases.All(phase => phase.Text is null or { Length: <= LongestText }), field, $"must have texts of at most {LongestText} characters");
        var kinds = phases.Select(phase => phase.Kind).Where(PhaseOrder.Contains).ToList();
        Require(
            kinds.SequenceEqual(PhaseOrder.Where(kinds.Contains)) && kinds.Any(kind => kind is PhaseKind.Stimulus or PhaseKind.Task),
            field,
            "must be cue, stimulus, countdown, task and feedback in that order, each at most once and with a stimulus or a task among them; rest and idle go anywhere");
    }

    private static void CheckTargetsOf(Block block, string field, Protocol protocol)
    {
        var targets = protocol.TargetsOf(block);
        var count = block.Draw ?? targets.Count;
        Require(count >= 1 && count <= targets.Count, $"{field}.draw", $"must be from 1 to its {targets.Count} targets");
        Require(block.Trials % count == 0, $"{field}.trials", $"must be a multiple of the {count} targets, so that the block is balanced");
        Require(block.Places is null || (block.Places.Count == count && block.Places.All(place => place is { X: >= 0 and <= 1, Y: >= 0 and <= 1 })), $"{field}.places", $"must list {count} places, with x and y from 0 to 1");
    }

    private static void CheckScenesOf(Block block, string field, Protocol protocol)
    {
        if (block.Phases is { } own)
        {
            CheckPhases(own, $"{field}.phases");
        }

        var kinds = protocol.PhasesOf(block).Select(phase => phase.Kind).ToList();
        var targets = protocol.TargetsOf(block);
        foreach (var target in targets.Where(_ => kinds.Contains(PhaseKind.Stimulus) || kinds.Contains(PhaseKind.Cue)))
        {
            Require(protocol.Targets[target].Shown is not null, $"targets[{target}].stimulus", "is needed, because a block shows this target");
        }

        Require(kinds.Contains(PhaseKind.Cue) || !kinds.Contains(PhaseKind.Stimulus) || block.Alone || (block.Draw ?? targets.Count) == 1, block.Phases is null ? "presentation.phases" : $"{field}.phases", "must have a cue, to say which of several stimuli to watch");
        Require(block.Instruction is null or { Length: > 0 and <= LongestText }, $"{field}.instruction", $"must have 1 to {LongestText} characters");
        Require(block.RestingSeconds is null or (>= 0.1 and <= 600), $"{field}.restingSeconds", "must be from 0.1 to 600");
        Require(block.BreakSeconds is null or (>= 0.1 and <= 600), $"{field}.breakSeconds", "must be from 0.1 to 600");
        Require(block.Flicker is null or { LightFrames: >= 1 and <= 60, DarkFrames: >= 0 and <= 60 }, $"{field}.flicker", "must have 1 to 60 light frames and 0 to 60 dark ones");
        Require((block.Flicker is null && block.Game is null) || (block.Alone && kinds.Contains(PhaseKind.Stimulus)), $"{field}.alone", "must be set, with a stimulus phase, for a flicker or the game");
        Require(block.Game is null or GameMode.SceneOnly || kinds.SkipWhile(kind => kind != PhaseKind.Stimulus).Contains(PhaseKind.Rest), $"{field}.game", "needs a rest after the stimulus, in which to show the score");
        Require(block.Game is null or GameMode.SceneOnly || protocol.PhasesOf(block).All(phase => phase is not { Kind: PhaseKind.Rest, Text.Length: > 0 }), $"{field}.game", "shows its score in the rest, which can therefore have no text");
        Require(
            block.Game != GameMode.Scored || (block.Decoder is not null && protocol.Decoding.Sliding is { Family: DecoderFamily.Watch or DecoderFamily.Motor, States: { } states } && states.Any(state => state is { Rewarded: true, Phase: PhaseKind.Stimulus })),
            $"{field}.game",
            "can be scored only by a sliding decoder whose rewarded state is the stimulus");
    }
}
