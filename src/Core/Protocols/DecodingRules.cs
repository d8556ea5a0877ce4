using AoBci.Core.Decoding.Sliding;
using static AoBci.Core.Protocols.Rule;

namespace AoBci.Core.Protocols;

/// <summary>The part of <see cref="ProtocolRules"/> that lets every decoder be trained and given its windows.</summary>
internal static class DecodingRules
{
    private const string Sliding = "decoding.sliding";

    public static void Check(Protocol protocol)
    {
        var plan = protocol.Decoding;
        Require(plan.WindowSeconds is >= 0.1 and <= 30, "decoding.windowSeconds", "must be from 0.1 to 30");
        Require(plan.LatencySeconds is >= 0 and <= 10, "decoding.latencySeconds", "must be from 0 to 10");
        Require(plan.Band is null || (plan.Band.LowHz > 0 && plan.Band.HighHz > plan.Band.LowHz), "decoding.band", "must have 0 < lowHz < highHz");
        Require(plan.Harmonics is null or (>= 1 and <= 10), "decoding.harmonics", "must be from 1 to 10");
        Require(plan.SubBands is null or (>= 1 and <= 10), "decoding.subBands", "must be from 1 to 10");
        Require(plan.Channels.All(name => !string.IsNullOrWhiteSpace(name)), "decoding.channels", "must not hold an empty name");
        Require(plan.Channels.Distinct(StringComparer.OrdinalIgnoreCase).Count() == plan.Channels.Count, "decoding.channels", "must not name a channel twice");
        if (plan.Sliding is { } sliding)
        {
            CheckStates(sliding, protocol);
            CheckSliding(sliding, protocol);
        }
        else if (!protocol.FollowsMarkers)
        {
            CheckPictureRates(protocol);
        }

        foreach (var (index, block) in protocol.Blocks.Index().Where(entry => entry.Item.IsDecoded || protocol.FollowsMarkers))
        {
            CheckDecoder(protocol, block, index);
        }

        Require(!plan.DynamicStopping || protocol.Blocks.Any(block => block.Decoder == "auto"), "decoding.dynamicStopping", "works only with the auto decoder");
    }

    private static void CheckDecoder(Protocol protocol, Block block, int index)
    {
        var field = $"blocks[{index}]";
        Require(protocol.ClassesOf(block).Count >= 2 && (block.Draw is not 1 || protocol.States is not null), block.Targets is null ? "targets" : $"{field}.targets", "must give the decoder two or more to choose from");
        if (block is { Decoder: null, Calibrates: true })
        {
            return;
        }

        var names = protocol.Decoding.DecoderNames();
        Require(block.Decoder is not null && names.Contains(block.Decoder), $"{field}.decoder", $"must be one of {string.Join(", ", names)}");
        var needsTraining = protocol.Decoding.NeedsTraining(block.Decoder);
        Require(needsTraining || !block.UsesSaved, $"{field}.usesSaved", $"does not apply to {block.Decoder}, which needs no calibration");
        Require(
            Calibrated(protocol, protocol.Blocks.Take(index), block),
            $"{field}.decoder",
            $"is {block.Decoder}, which needs at least {(protocol.States is null ? 2 * protocol.DecodedClasses().Count : 2)} trials in earlier blocks that calibrate, two of each kind, or usesSaved");
    }

    /// <summary>Whether a block can be decoded after those that come <paramref name="earlier"/>, whichever targets they draw.</summary>
    public static bool Calibrated(Protocol protocol, IEnumerable<Block> earlier, Block block) =>
        block.Decoder is null || block.UsesSaved || !protocol.Decoding.NeedsTraining(block.Decoder) || protocol.DecodedClasses().All(decoded => 2 <= earlier
            .Where(lesson => lesson.Calibrates && (lesson.Draw is null || protocol.States is not null) && protocol.ClassesOf(lesson).Contains(decoded))
            .Sum(lesson => (double?)lesson.Trials / (protocol.States is null ? protocol.TargetsOf(lesson).Count : 1)) + 1e-9);

    private static void CheckPictureRates(Protocol protocol)
    {
        var decoded = protocol.DecodedClasses();
        foreach (var index in decoded)
        {
            var (field, stimulus) = (PresentationRules.StimulusField(protocol, index), protocol.Targets[index].Shown);
            Require(stimulus is { Video: false }, field, "must be there and not be a video, for a visual decoder to find its rate");
            Require(
                decoded.TakeWhile(other => other < index).All(other => protocol.Targets[other].Shown?.FramesPerPicture != stimulus.FramesPerPicture),
                $"{field}.framesPerPicture",
                "must differ between targets, or the EEG cannot tell them apart");
        }

        foreach (var block in protocol.Blocks.Where(block => block.IsDecoded))
        {
            var seconds = protocol.PhasesOf(block).Where(phase => phase.Kind == PhaseKind.Stimulus).Sum(phase => phase.Seconds);
            Require(protocol.Decoding.WindowSeconds <= seconds, "decoding.windowSeconds", $"must not exceed the stimulus, which lasts {seconds} s");
        }
    }

    private static void CheckSliding(SlidingPlan sliding, Protocol protocol)
    {
        var plan = protocol.Decoding;
        Require(plan is { LatencySeconds: 0, Band: null, Harmonics: null, SubBands: null, DynamicStopping: false }, Sliding, "has its own bands and span, so leave out the visual decoders' settings");
        Require(sliding.StepSeconds is >= 0.02 and <= 30, $"{Sliding}.stepSeconds", "must be from 0.02 to 30");
        Require(sliding.Family != DecoderFamily.Watch || !protocol.FollowsMarkers || sliding.FlickerHz > 0, $"{Sliding}.flickerHz", "is needed to tell watching");
        Require(!sliding.Cascade || (protocol.Classes.Count == 3 && sliding.SweepSeconds is not null), $"{Sliding}.cascade", "needs sweepSeconds and three targets: rest, observation and imagery");
        Require(sliding.SweepSeconds is null || (sliding.SweepSeconds >= protocol.SpanOf(0).ToSeconds && sliding.SweepSeconds <= 120), $"{Sliding}.sweepSeconds", "must cover the first target's span, and be at most 120");
        foreach (var (index, target) in protocol.Classes.Index())
        {
            var (from, to) = protocol.SpanOf(index);
            Require(from >= -10 && to <= 120 && to - from >= plan.WindowSeconds, SpanField(protocol, target.Span, index), $"must hold a window of {plan.WindowSeconds} s, within -10 to 120 s");
        }
    }

    private static void CheckStates(SlidingPlan sliding, Protocol protocol)
    {
        const string Field = $"{Sliding}.states";
        Require(sliding.States is null == protocol.FollowsMarkers, Field, protocol.FollowsMarkers ? "needs a presentation" : "is needed, because the protocol has a presentation");
        if (sliding.States is not { } states)
        {
            return;
        }

        Require(states.Count >= 2 && states.All(state => state is not null && state.Marker.Trim().Length > 0) && states.DistinctBy(state => state.Marker).Count() == states.Count, Field, "must list two or more, each with a marker of its own");
        Require(states.Count(state => state.Rewarded) == 1, Field, "must have exactly one that is rewarded");
        Require(states.SkipLast(1).All(state => !state.FromEmgOnset), Field, "can count only the last state from an EMG onset");
        Require(sliding.FlickerHz is null, $"{Sliding}.flickerHz", "follows from the blocks' flicker and the screen, so leave it out");
        Require(sliding.SweepSeconds is null || protocol.Blocks.Where(block => block.IsDecoded).All(block => sliding.SweepSeconds <= protocol.PhasesOf(block).Sum(phase => phase.Seconds)), $"{Sliding}.sweepSeconds", "must not exceed a trial");
        foreach (var (index, block) in protocol.Blocks.Index().Where(entry => entry.Item.IsDecoded))
        {
            var phases = protocol.PhasesOf(block);
            var named = phases.Where(phase => states.Any(state => state.Phase == phase.Kind)).ToList();
            Require(named.Select(phase => phase.Kind).SequenceEqual(states.Select(state => state.Phase)) && named.All(phase => phase.Kind != PhaseKind.Feedback), Field, $"must follow the phases of block {index + 1} in their order, with each phase there once");
            foreach (var (position, state) in states.Index().Where(entry => !entry.Item.FromEmgOnset))
            {
                Require(protocol.SpanOf(position).ToSeconds <= named[position].Seconds, SpanField(protocol, state.Span, position), $"must end within its phase, which lasts {named[position].Seconds} s");
            }

            var flicker = protocol.Blocks.First(other => other.IsDecoded).Flicker;
            Require(sliding.Family != DecoderFamily.Watch || (block.Flicker is { Flashes: true } && block.Flicker == flicker), $"blocks[{index}].flicker", "must flash, and alike in every decoded block, for watching to be told");
        }
    }

    private static string SpanField(Protocol protocol, TrialSpan? own, int index) =>
        own is null ? $"{Sliding}.span" : protocol.States is null ? $"targets[{index}].span" : $"{Sliding}.states[{index}].span";
}
