using AoBci.Core.Protocols;

namespace AoBci.Core.Sessions;

internal sealed record PlannedTrial(int Number, int Block, int Target)
{
    /// <summary>Every block holds each of its targets equally often, in an order that the seed fixes.</summary>
    public static List<PlannedTrial> Plan(Protocol protocol, int seed)
    {
        var random = new Random(seed);
        var trials = new List<PlannedTrial>();
        foreach (var (index, block) in protocol.Blocks.Index())
        {
            var offered = protocol.TargetsOf(block);
            int[] targets = [.. Enumerable.Range(0, block.Trials ?? 0).Select(trial => offered[trial % offered.Count])];
            if (!block.InTurn)
            {
                random.Shuffle(targets);
            }

            foreach (var target in targets)
            {
                trials.Add(new PlannedTrial(trials.Count + 1, index + 1, target));
            }
        }

        return trials;
    }
}
