using AoBci.Core.Protocols;

namespace AoBci.Core.Sessions;

/// <summary>Settles what a protocol leaves to chance, so that the session's file holds its blocks as they were really run.</summary>
internal static class SessionDraw
{
    private const int Attempts = 200;

    /// <param name="turn">How many participants came before this one, for counterbalancing.</param>
    public static Protocol Of(Protocol protocol, int seed, int turn)
    {
        // The seed itself orders the trials.
        var random = new Random(seed ^ 0x51ED270B);
        var blocks = DrawTargets(protocol, random);
        var drawn = protocol with { Blocks = blocks, BlockOrder = BlockOrder.AsListed };
        var order = protocol.BlockOrder switch
        {
            BlockOrder.Shuffled => Shuffle(drawn, random),
            BlockOrder.Counterbalanced => InBalancedSequence(AllowedOrders(drawn, [])) is var orders ? orders[(int)((uint)turn % orders.Count)] : null,
            _ => null,
        };
        return order is null ? drawn : drawn with { Blocks = [.. order.Select(index => blocks[index])] };
    }

    /// <summary>Each block takes the targets that have been drawn least, and no set twice where that can be helped.</summary>
    private static List<Block> DrawTargets(Protocol protocol, Random random)
    {
        List<Block> blocks = [];
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            var (uses, sets, repeated) = (new int[protocol.Targets.Count], new HashSet<string>(), false);
            blocks = [.. protocol.Blocks.Select(block =>
            {
                if (block.Draw is not { } count)
                {
                    return block;
                }

                int[] drawn = [.. protocol.TargetsOf(block).OrderBy(target => (uses[target], random.Next())).Take(count)];
                Array.ForEach(drawn, target => uses[target]++);
                repeated |= !sets.Add(string.Join(' ', drawn.Order()));
                random.Shuffle(drawn);
                return block with { Draw = null, Targets = [.. drawn.Select(target => protocol.Targets[target].Marker)] };
            })];
            if (!repeated)
            {
                break;
            }
        }

        return blocks;
    }

    /// <summary>A block that would come too early changes places with the calibration that it waits for.</summary>
    private static List<int> Shuffle(Protocol protocol, Random random)
    {
        int[] order = [.. Enumerable.Range(0, protocol.Blocks.Count)];
        random.Shuffle(order);
        for (var place = 0; place < order.Length; place++)
        {
            if (!MayFollow(protocol, order[..place], order[place]))
            {
                // The listed order is valid, so the first listed of the calibrations that are left may always come next.
                var calibration = Array.IndexOf(order, order[place..].Where(block => protocol.Blocks[block].Calibrates).Min());
                (order[place], order[calibration]) = (order[calibration], order[place]);
            }
        }

        return [.. order];
    }

    private static List<List<int>> AllowedOrders(Protocol protocol, List<int> begun) => begun.Count == protocol.Blocks.Count
        ? [begun]
        : [.. Enumerable.Range(0, protocol.Blocks.Count).Except(begun).Where(next => MayFollow(protocol, begun, next)).SelectMany(next => AllowedOrders(protocol, [.. begun, next]))];

    /// <summary>Each order in turn puts the blocks where they have stood least, so that a study that stops early is still nearly balanced.</summary>
    private static List<List<int>> InBalancedSequence(List<List<int>> orders)
    {
        var stood = new int[orders[0].Count, orders[0].Count];
        List<List<int>> sequence = [];
        while (orders.MinBy(order => order.Index().Sum(entry => stood[entry.Index, entry.Item])) is { } next)
        {
            orders.Remove(next);
            sequence.Add(next);
            foreach (var (place, block) in next.Index())
            {
                stood[place, block]++;
            }
        }

        return sequence;
    }

    private static bool MayFollow(Protocol protocol, IEnumerable<int> earlier, int next) =>
        DecodingRules.Calibrated(protocol, earlier.Select(index => protocol.Blocks[index]), protocol.Blocks[next]);
}
