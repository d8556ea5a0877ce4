using AoBci.Core.Decoding.Sliding;
using AoBci.Core.Protocols;
using AoBci.Web.Stimuli;

namespace AoBci.Web.Protocols.Editor;

/// <summary>Changes to one part of a protocol that other parts must follow.</summary>
internal static class ProtocolEdits
{
    public static Protocol WithTarget(this Protocol protocol, int index, Target target) => protocol with { Targets = protocol.Targets.With(index, target) };

    public static Protocol WithBlock(this Protocol protocol, int index, Block block) => protocol with { Blocks = protocol.Blocks.With(index, block) };

    public static Protocol WithStimulus(this Protocol protocol, int index, Stimulus? stimulus) => protocol.WithTarget(index, protocol.Targets[index] with { Hand = null, Stimulus = stimulus });

    /// <summary>Blocks name their targets by marker, so a marker is never empty and never another's.</summary>
    public static Protocol WithMarker(this Protocol protocol, int index, string wanted)
    {
        var old = protocol.Targets[index].Marker;
        var others = protocol.Targets.Without(index).Select(target => target.Marker).ToList();
        var marker = wanted.Length == 0 ? old : others.Contains(wanted) ? Lists.Unique(wanted, others) : wanted;
        return protocol.WithTarget(index, protocol.Targets[index] with { Marker = marker }) with
        {
            Blocks = [.. protocol.Blocks.Select(block => block with { Targets = block.Targets?.Select(name => name == old ? marker : name).ToList() })],
        };
    }

    /// <summary>Like the last one that shows something, at a rate of its own.</summary>
    public static Protocol WithNewTarget(this Protocol protocol)
    {
        var number = protocol.Targets.Count + 1;
        var target = new Target { Marker = Lists.Unique($"target-{number}", protocol.Targets.Select(other => other.Marker)), Label = $"Target {number}" };
        if (!protocol.FollowsMarkers)
        {
            var shown = protocol.Targets.Select(other => other.Shown).OfType<Stimulus>().ToList();
            var like = shown.LastOrDefault() ?? BuiltInStimulus.All[0].Usual;
            var frames = Enumerable.Range(like.FramesPerPicture, 60).FirstOrDefault(frames => like.Video || shown.All(other => other.FramesPerPicture != frames));
            target = target with { Stimulus = like with { FramesPerPicture = frames, Cue = like.Video ? like.Cue : $"{number}", X = 0.5, Y = 0.5 } };
        }

        return protocol.WithTargets([.. protocol.Targets, target]);
    }

    /// <summary>Blocks lose the targets that are gone, and keep their trials for each target.</summary>
    public static Protocol WithTargets(this Protocol protocol, IReadOnlyList<Target> targets) => protocol with
    {
        Targets = targets,
        Blocks = protocol.FollowsMarkers ? protocol.Blocks :
        [
            .. protocol.Blocks.Select(block => Balanced(
                block with { Targets = block.Targets?.Where(marker => targets.Any(target => target.Marker == marker)).ToList() }, targets.Count, CountOf(block, protocol.Targets.Count))),
        ],
    };

    /// <summary>For a change to which targets a block shows, or to how many it draws.</summary>
    public static Protocol WithBalancedBlock(this Protocol protocol, int index, Block block) =>
        protocol.WithBlock(index, Balanced(block, protocol.Targets.Count, CountOf(protocol.Blocks[index], protocol.Targets.Count)));

    /// <summary>How many targets a block shows.</summary>
    public static int CountOf(Block block, int allTargets) => Math.Max(1, block.Draw ?? block.Targets?.Count ?? allTargets);

    public static IReadOnlyList<Place> InARow(int count) => [.. Enumerable.Range(0, count).Select(place => new Place(Math.Round((place + 0.5) / count, 2), 0.5))];

    /// <summary>Another thing to watch in the same place. A rate that is decoded stays.</summary>
    public static Stimulus Replacing(this Stimulus chosen, Stimulus? old, bool rateIsDecoded) => old is null ? chosen : chosen with
    {
        FramesPerPicture = rateIsDecoded || (!old.Video && !chosen.Video) ? old.FramesPerPicture : chosen.FramesPerPicture,
        Video = chosen.Video && !rateIsDecoded,
        Sidebands = chosen.Kind == StimulusKind.Checkerboard ? null : old.Sidebands,
        Side = old.Side,
        Cue = old.Cue,
        X = old.X,
        Y = old.Y,
    };

    /// <summary>The usual settings of another kind of decoder.</summary>
    /// <param name="family">Null for visual decoders.</param>
    public static Protocol WithFamily(this Protocol protocol, DecoderFamily? family)
    {
        var usual = FollowTask.All.First(task => task.Sliding?.Family == family);
        var phases = protocol.PhasesOf(protocol.Blocks.FirstOrDefault(block => block.IsDecoded) ?? protocol.Blocks[0]);
        var active = family != DecoderFamily.Watch && phases.Any(phase => phase.Kind == PhaseKind.Task) ? PhaseKind.Task : PhaseKind.Stimulus;
        var told = phases.Where(phase => phase.Kind == active || phase.Kind == PhaseKind.Rest).DistinctBy(phase => phase.Kind).ToList();
        var shortest = told.Select(phase => phase.Seconds).DefaultIfEmpty(usual.WindowSeconds).Min();
        var sliding = usual.Sliding is null || protocol.FollowsMarkers ? usual.Sliding : usual.Sliding with
        {
            Span = new(0, shortest),
            SweepSeconds = null,
            FlickerHz = null,
            States = [.. told.Select(phase => new State { Marker = $"{phase.Kind}".ToLowerInvariant(), Label = $"{phase.Kind}", Phase = phase.Kind, Rewarded = phase.Kind == active })],
        };
        var plan = new DecodingPlan { Channels = protocol.Decoding.Channels, WindowSeconds = Math.Min(usual.WindowSeconds, shortest), Sliding = sliding };
        return protocol with
        {
            Decoding = plan,
            Blocks = [.. protocol.Blocks.Select(block => block.Decoder is null || plan.DecoderNames().Contains(block.Decoder) ? block : block with { Decoder = "auto" })],
        };
    }

    private static Block Balanced(Block block, int allTargets, int countBefore)
    {
        block = block with { Draw = block.Draw is { } draw ? Math.Clamp(draw, 1, Math.Max(1, block.Targets?.Count ?? allTargets)) : null };
        var count = CountOf(block, allTargets);
        return count == countBefore ? block : block with { Trials = Math.Max(1, (block.Trials ?? 0) / countBefore) * count, Places = block.Places is null ? null : InARow(count) };
    }
}
