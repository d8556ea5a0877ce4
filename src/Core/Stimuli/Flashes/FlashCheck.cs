using AoBci.Core.Protocols;

namespace AoBci.Core.Stimuli.Flashes;

/// <summary>Lays flashing spots out on the screen, and finds the 10° field that holds most of them.</summary>
internal static class FlashCheck
{
    private const int Rows = 192;
    private const int Columns = (int)(Rows * StageLayout.UsualAspect);

    // WCAG's estimate of a 10° field is 341 by 256 pixels of a screen that is 768 high.
    private const int FieldRows = Rows * 256 / 768;
    private const int FieldColumns = Rows * 341 / 768;

    /// <param name="size">The stimulus's side, as a share of the screen's height.</param>
    public static FlashReport Of(FlashMap map, double size) => Of([(map, new Place(0.5, 0.5))], size);

    /// <summary>Stimuli that play together, since a field may take in parts of several.</summary>
    public static FlashReport Of(IReadOnlyList<(FlashMap Map, Place Place)> shown, double size) =>
        FlashReport.Worst([.. shown.Select(one => one.Map.Figures)])! with { FieldShare = WorstField(shown, size, red: false), RedFieldShare = WorstField(shown, size, red: true) };

    /// <summary>What a block can show at once. Where targets are drawn, each takes each place in turn.</summary>
    public static IEnumerable<(IReadOnlyList<(Stimulus Stimulus, Place Place)> Shown, double Size)> ScreensOf(Protocol protocol, Block block)
    {
        if (protocol.FollowsMarkers || protocol.PhasesOf(block).All(phase => phase.Kind != PhaseKind.Stimulus))
        {
            yield break;
        }

        List<string> markers = [.. protocol.TargetsOf(block).Select(target => protocol.Targets[target].Marker)];
        for (var turn = 0; turn < (block.Draw is null ? 1 : markers.Count); turn++)
        {
            var layout = StageLayout.Of(protocol, block with { Targets = [.. markers.Skip(turn), .. markers.Take(turn)] });
            foreach (var together in layout.Places.Select(entry => (protocol.Targets[entry.Key].Shown!, entry.Value)).Chunk(block.Alone ? 1 : markers.Count))
            {
                yield return (together, layout.Size);
            }
        }
    }

    private static double WorstField(IReadOnlyList<(FlashMap Map, Place Place)> shown, double size, bool red)
    {
        // Each entry counts the flashing spots above it and to its left.
        var sums = new int[Rows + 1, Columns + 1];
        var most = 0;
        for (var row = 1; row <= Rows; row++)
        {
            for (var column = 1; column <= Columns; column++)
            {
                var flashes = false;
                for (var index = 0; index < shown.Count && !flashes; index++)
                {
                    var (map, place) = shown[index];
                    var side = size * map.Scale * Rows;
                    flashes = map.FlashesAt(0.5 + ((column - 0.5 - (place.X * Columns)) / side), 0.5 + ((row - 0.5 - (place.Y * Rows)) / side), red);
                }

                sums[row, column] = (flashes ? 1 : 0) + sums[row - 1, column] + sums[row, column - 1] - sums[row - 1, column - 1];
                var (top, left) = (Math.Max(0, row - FieldRows), Math.Max(0, column - FieldColumns));
                most = Math.Max(most, sums[row, column] - sums[top, column] - sums[row, left] + sums[top, left]);
            }
        }

        return (double)most / (FieldRows * FieldColumns);
    }
}
