namespace AoBci.Core.Protocols;

/// <summary>Movement that is too fast to follow, and stimuli that overlap or leave a 16:9 screen.</summary>
internal static class ProtocolAdviceOnScreen
{
    public const double FastestCycleHz = 1;
    private const double Slack = 1e-6;

    public static IEnumerable<ProtocolAdvice> For(Protocol protocol) => protocol.FollowsMarkers ? [] : TooFast(protocol).Concat(protocol.Blocks.Index().SelectMany(block => Misplaced(protocol, block.Item, block.Index)));

    private static IEnumerable<ProtocolAdvice> TooFast(Protocol protocol)
    {
        foreach (var (index, target) in protocol.Targets.Index())
        {
            if (target.Shown is not { Kind: not StimulusKind.Checkerboard } stimulus)
            {
                continue;
            }

            foreach (var refreshHz in ProtocolAdvice.OtherScreensHz.Prepend(Stimulus.DesignRefreshHz).Where(hz => stimulus.CycleHzAt(hz) >= FastestCycleHz - Slack).Take(1))
            {
                yield return new(
                    $"{PresentationRules.StimulusField(protocol, index)}.framesPerPicture",
                    $"{target} moves too fast{(refreshHz == Stimulus.DesignRefreshHz ? "" : $" on a {refreshHz} Hz screen")}: its cycle is at {stimulus.CycleHzAt(refreshHz):0.##} Hz, and should stay under {FastestCycleHz} Hz. Raise N or M.");
            }
        }
    }

    private static IEnumerable<ProtocolAdvice> Misplaced(Protocol protocol, Block block, int index)
    {
        if (protocol.PhasesOf(block).All(phase => phase.Kind != PhaseKind.Stimulus))
        {
            yield break;
        }

        // Without places of the block's own, any of the targets may be drawn together.
        var layout = StageLayout.Of(protocol, block.Places is null ? block with { Draw = null } : block);
        var reach = layout.Size * (block.Flicker is null ? 1 : StageLayout.GroundScale) / 2;
        foreach (var (target, place) in layout.Places)
        {
            var field = block.Places is null ? $"{PresentationRules.StimulusField(protocol, target)}.x" : $"blocks[{index}].places";
            if (Math.Min(StageLayout.UsualAspect * Math.Min(place.X, 1 - place.X), Math.Min(place.Y, 1 - place.Y)) < reach - Slack)
            {
                yield return new(field, $"{protocol.Targets[target]} reaches past the edge of the screen. Move it inwards, or make the stimuli smaller.");
            }

            var overlapped = layout.Places.Where(other =>
                other.Key < target && Math.Max(StageLayout.UsualAspect * Math.Abs(other.Value.X - place.X), Math.Abs(other.Value.Y - place.Y)) < layout.Size - Slack);
            foreach (var other in overlapped.Take(block.Alone || block.Draw == 1 ? 0 : 1))
            {
                yield return new(field, $"{protocol.Targets[target]} overlaps {protocol.Targets[other.Key]}. Move them apart, or make the stimuli smaller.");
            }
        }
    }
}
