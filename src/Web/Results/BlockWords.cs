using AoBci.Core.Protocols;

namespace AoBci.Web.Results;

internal static class BlockWords
{
    public static string Name(Block block, int number) => block.Condition ?? (block is { Calibrates: true, Decoder: null } ? "Calibration" : $"Block {number}");
}
