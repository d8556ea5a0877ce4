namespace AoBci.Core.Analysis.Reports;

/// <summary>A reviewer's decision on a component. It is known by its map, since other settings or another processor may renumber the components.</summary>
internal sealed record ComponentOverrule(IReadOnlyDictionary<string, double> Map, bool Keep)
{
    private const double LeastLikeness = 0.95;

    /// <summary>The position of the map that is most like this one, if any is like enough.</summary>
    public int? Match(IEnumerable<IReadOnlyDictionary<string, double>> maps) =>
        maps.Select(Likeness).Index().Where(map => map.Item >= LeastLikeness).OrderByDescending(map => map.Item).Select(map => (int?)map.Index).FirstOrDefault();

    private double Likeness(IReadOnlyDictionary<string, double> other)
    {
        var shared = Map.Keys.Where(other.ContainsKey).ToList();
        return Math.Abs(shared.Sum(label => Map[label] * other[label])) / Math.Sqrt(Map.Values.Sum(value => value * value) * shared.Sum(label => other[label] * other[label]));
    }
}
