using AoBci.Web.Studies;

namespace AoBci.Server.Studies;

/// <summary>Permuted blocks of a size that is itself drawn. No list is made ahead, so there is none to look at.</summary>
internal static class Randomisation
{
    /// <summary>
    /// What a participant can be given, as the arm of each period. A crossover has a Williams design,
    /// in which every arm stands equally often in each period and follows every other equally often.
    /// </summary>
    public static List<int[]> Sequences(StudyDesign design, int arms)
    {
        if (design == StudyDesign.Parallel)
        {
            return [.. Enumerable.Range(0, arms).Select(arm => new[] { arm })];
        }

        int[] first = [.. Enumerable.Range(0, arms).Select(period => period % 2 == 1 ? (period + 1) / 2 : (arms - (period / 2)) % arms)];
        List<int[]> square = [.. Enumerable.Range(0, arms).Select(shift => Array.ConvertAll(first, arm => (arm + shift) % arms))];
        return arms % 2 == 0 ? square : [.. square, .. square.Select(order => order.Reverse().ToArray())];
    }

    /// <param name="left">What is left of the stratum's block; empty to begin one.</param>
    /// <param name="below">Gives a random whole number from 0 to below its argument.</param>
    public static (int Drawn, List<int> Left) Draw(IReadOnlyList<int> left, int sequences, Func<int, int> below)
    {
        var repeats = (sequences <= 3 ? 2 : 1) + below(2);
        List<int> block = left.Count > 0 ? [.. left] : [.. Enumerable.Range(0, repeats * sequences).Select(place => place % sequences)];
        var drawn = block[below(block.Count)];
        block.Remove(drawn);
        return (drawn, block);
    }
}
