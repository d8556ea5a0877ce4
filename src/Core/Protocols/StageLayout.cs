namespace AoBci.Core.Protocols;

/// <summary>Where a block's stimuli stand and how large they are, once moved toward one side for neglect.</summary>
/// <param name="Places">By the target's position in the protocol.</param>
/// <param name="Size">The side of each square, as a share of the screen's height.</param>
/// <param name="CentreX">The middle of the part of the screen that is used, as a share of its width.</param>
/// <param name="Width">That part's share of the screen's width.</param>
public sealed record StageLayout(IReadOnlyDictionary<int, Place> Places, double Size, double CentreX, double Width)
{
    public const double UsualAspect = 16.0 / 9;

    /// <summary>A flickering ground's side over its stimulus's, so that it also shows round a video that fills its square.</summary>
    public const double GroundScale = 1.2;

    /// <param name="aspect">The screen's width over its height.</param>
    public static StageLayout Of(Protocol protocol, Block block, double aspect = UsualAspect)
    {
        var presentation = protocol.Presentation ?? throw new ArgumentException("The protocol follows markers and shows nothing.", nameof(protocol));
        var (centreX, width) = (0.5 + (presentation.Shift / 4), 1 - (Math.Abs(presentation.Shift) / 2));
        var places = new Dictionary<int, Place>();
        foreach (var (position, target) in protocol.TargetsOf(block).Take(block.Draw ?? int.MaxValue).Index())
        {
            if (protocol.Targets[target].Shown is { } stimulus)
            {
                var (x, y) = block.Places?[position] ?? new Place(stimulus.X, stimulus.Y);
                places[target] = new Place(centreX + ((x - 0.5) * width), y);
            }
        }

        // Pressed into less width, stimuli shrink just enough to stay on the screen and clear of each other.
        var toEdges = places.Values.Select(place => 2 * aspect * Math.Min(place.X, 1 - place.X) / (block.Flicker is null ? 1 : GroundScale));
        var toOthers =
            from one in places
            from other in places
            where one.Key < other.Key && !block.Alone
            select Math.Max(aspect * Math.Abs(one.Value.X - other.Value.X), Math.Abs(one.Value.Y - other.Value.Y));
        var size = presentation.Shift == 0 ? presentation.StimulusSize : Math.Max(0.1, toEdges.Concat(toOthers).Append(presentation.StimulusSize).Min());
        return new StageLayout(places, size, centreX, width);
    }
}
