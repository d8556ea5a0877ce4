using System.Diagnostics.CodeAnalysis;
using AoBci.Core.Decoding.Sliding;

namespace AoBci.Core.Protocols;

/// <summary>What a protocol must satisfy before a patient's time is spent on it.</summary>
public static class ProtocolRules
{
    /// <exception cref="InputException">The first rule that is broken, with its field.</exception>
    public static void Check(Protocol protocol)
    {
        Require(protocol.FormatVersion >= 1, "formatVersion", "must be 1 or more");
        Require(protocol.Id.Length is > 0 and <= 60 && protocol.Id.All(letter => char.IsLetterOrDigit(letter) || letter == '-'), "id", "must be 1 to 60 letters, digits and hyphens");
        Require(protocol.Title.Trim().Length is > 0 and <= 120, "title", "must have 1 to 120 characters");
        CheckTargets(protocol);
        CheckBlocks(protocol);
        CheckDecoding(protocol.Decoding);
        Require(!protocol.Decoding.DynamicStopping || protocol.Blocks.Any(block => block.Decoder == "auto"), "decoding.dynamicStopping", "works only with the auto decoder");
        if (protocol.Decoding.Sliding is { } sliding)
        {
            CheckSliding(sliding, protocol);
        }

        if (protocol.Presentation is { } presentation)
        {
            CheckPresentation(presentation, protocol.Decoding);
        }
    }

    private static void CheckTargets(Protocol protocol)
    {
        Require(protocol.Targets.Count is >= 2 and <= 256, "targets", "must list 2 to 256 targets");
        foreach (var (index, target) in protocol.Targets.Index())
        {
            var field = $"targets[{index}]";
            var earlier = protocol.Targets.Take(index).ToList();
            Require(target is not null && target.Marker.Trim().Length > 0, $"{field}.marker", "must not be empty");
            Require(earlier.All(other => other.Marker != target.Marker), $"{field}.marker", $"repeats {target.Marker}: give each target its own");
            if (protocol.FollowsMarkers)
            {
                var hasFrequencies = target.FrequenciesHz is { Count: > 0 } && target.FrequenciesHz.All(hz => hz > 0);
                Require(hasFrequencies || protocol.Decoding.Sliding is not null, $"{field}.frequenciesHz", "must list at least one frequency above 0");
                continue;
            }

            Require(target.Hand is not null, $"{field}.hand", "is needed, because the protocol has a presentation");
            Require(target.Hand.PicturesPerCycle is >= 4 and <= 64, $"{field}.hand.picturesPerCycle", "must be from 4 to 64");
            Require(target.Hand.FramesPerPicture is >= 2 and <= 60, $"{field}.hand.framesPerPicture", "must be from 2 to 60");
            Require(earlier.All(other => other.Hand?.FramesPerPicture != target.Hand.FramesPerPicture), $"{field}.hand.framesPerPicture", "must differ between targets, or the EEG cannot tell them apart");
            Require(target.Hand.Cue.Length is > 0 and <= 12, $"{field}.hand.cue", "must have 1 to 12 characters");
            Require(target.Hand is { X: >= 0 and <= 1, Y: >= 0 and <= 1 }, $"{field}.hand", "must have x and y from 0 to 1");
        }
    }

    private static void CheckBlocks(Protocol protocol)
    {
        Require(protocol.Blocks.Count is > 0 and <= 100, "blocks", "must list 1 to 100 blocks");
        foreach (var (index, block) in protocol.Blocks.Index())
        {
            var field = $"blocks[{index}]";
            Require(block is not null, field, "must not be null");
            var mayBeEndless = protocol.FollowsMarkers && index == protocol.Blocks.Count - 1;
            Require(block.Trials is > 0 and <= 2000 || (block.Trials is null && mayBeEndless), $"{field}.trials", "must be from 1 to 2000");
            Require(protocol.FollowsMarkers || block.Trials % protocol.Targets.Count == 0, $"{field}.trials", $"must be a multiple of the {protocol.Targets.Count} targets, so that the block is balanced");
            if (block.Decoder is null && block.Calibrates && protocol.FollowsMarkers && block.Trials is not null)
            {
                continue;
            }

            var names = protocol.Decoding.DecoderNames();
            Require(block.Decoder is not null && names.Contains(block.Decoder), $"{field}.decoder", $"must be one of {string.Join(", ", names)}");
            var needsTraining = protocol.Decoding.NeedsTraining(block.Decoder);
            Require(needsTraining || !block.UsesSaved, $"{field}.usesSaved", $"does not apply to {block.Decoder}, which needs no calibration");
            var calibrationTrials = protocol.Blocks.Take(index).Where(earlier => earlier.Calibrates).Sum(earlier => earlier.Trials);
            var needed = needsTraining && !block.UsesSaved ? 2 * protocol.Targets.Count : 0;
            Require(calibrationTrials >= needed, $"{field}.decoder", $"is {block.Decoder}, which needs at least {needed} trials in earlier blocks that calibrate, or usesSaved");
        }
    }

    private static void CheckDecoding(DecodingPlan decoding)
    {
        Require(decoding.WindowSeconds is >= 0.1 and <= 30, "decoding.windowSeconds", "must be from 0.1 to 30");
        Require(decoding.LatencySeconds is >= 0 and <= 10, "decoding.latencySeconds", "must be from 0 to 10");
        Require(decoding.Band is null || (decoding.Band.LowHz > 0 && decoding.Band.HighHz > decoding.Band.LowHz), "decoding.band", "must have 0 < lowHz < highHz");
        Require(decoding.Harmonics is null or (>= 1 and <= 10), "decoding.harmonics", "must be from 1 to 10");
        Require(decoding.SubBands is null or (>= 1 and <= 10), "decoding.subBands", "must be from 1 to 10");
        Require(decoding.Channels.All(name => !string.IsNullOrWhiteSpace(name)), "decoding.channels", "must not hold an empty name");
        Require(decoding.Channels.Distinct(StringComparer.OrdinalIgnoreCase).Count() == decoding.Channels.Count, "decoding.channels", "must not name a channel twice");
    }

    private static void CheckSliding(SlidingPlan sliding, Protocol protocol)
    {
        const string Field = "decoding.sliding";
        var plan = protocol.Decoding;
        Require(protocol.FollowsMarkers, Field, "needs a protocol that follows markers, so leave out the presentation");
        Require(plan is { LatencySeconds: 0, Band: null, Harmonics: null, SubBands: null, DynamicStopping: false }, Field, "has its own bands and span, so leave out the visual decoders' settings");
        Require(sliding.StepSeconds is >= 0.02 and <= 30, $"{Field}.stepSeconds", "must be from 0.02 to 30");
        Require(sliding.Family != DecoderFamily.Watch || sliding.FlickerHz > 0, $"{Field}.flickerHz", "is needed to tell watching");
        Require(!sliding.Cascade || (protocol.Targets.Count == 3 && sliding.SweepSeconds is not null), $"{Field}.cascade", "needs sweepSeconds and three targets: rest, observation and imagery");
        Require(sliding.SweepSeconds is null || (sliding.SweepSeconds >= protocol.SpanOf(0).ToSeconds && sliding.SweepSeconds <= 120), $"{Field}.sweepSeconds", "must cover the first target's span, and be at most 120");
        foreach (var (index, target) in protocol.Targets.Index())
        {
            var (from, to) = protocol.SpanOf(index);
            Require(from >= -10 && to <= 120 && to - from >= plan.WindowSeconds, target.Span is null ? $"{Field}.span" : $"targets[{index}].span", $"must hold a window of {plan.WindowSeconds} s, within -10 to 120 s");
        }
    }

    private static void CheckPresentation(Presentation presentation, DecodingPlan decoding)
    {
        const string Phases = "presentation.phases";
        Require(presentation.Phases.All(phase => phase is { Seconds: >= 0.1 and <= 600 }), Phases, "must each last from 0.1 to 600 seconds");
        var kinds = presentation.Phases.Select(phase => phase.Kind).Where(kind => kind != PhaseKind.Rest).ToList();
        Require(kinds is [PhaseKind.Cue, PhaseKind.Stimulus] or [PhaseKind.Cue, PhaseKind.Stimulus, PhaseKind.Feedback], Phases, "must be cue, stimulus and optionally feedback, in that order, with rests anywhere");
        var stimulus = presentation.Phases.Single(phase => phase.Kind == PhaseKind.Stimulus);
        Require(decoding.WindowSeconds <= stimulus.Seconds, "decoding.windowSeconds", $"must not exceed the stimulus, which lasts {stimulus.Seconds} s");
        Require(presentation.StimulusSize is >= 0.1 and <= 1, "presentation.stimulusSize", "must be from 0.1 to 1");
        Require(presentation.ReadySeconds is >= 0.1 and <= 600, "presentation.readySeconds", "must be from 0.1 to 600");
        Require(presentation.BreakSeconds is >= 0.1 and <= 600, "presentation.breakSeconds", "must be from 0.1 to 600");
    }

    private static void Require([DoesNotReturnIf(false)] bool holds, string field, string rule)
    {
        if (!holds)
        {
            throw new InputException($"{field} {rule}.");
        }
    }
}
