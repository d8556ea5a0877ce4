using AoBci.Core;
using AoBci.Core.Recordings.Text;

namespace AoBci.Web.Clinical;

/// <summary>A clinical outcome scale, and what may be entered on it.</summary>
/// <param name="Id">It is stored.</param>
/// <param name="IsTimed">Whether it takes seconds with decimals, or "unable".</param>
/// <param name="Categories">In rising order, for a scale that has no numbers.</param>
internal sealed record Scale(string Id, string Name, double Least, double Most, bool IsTimed = false, IReadOnlyList<string>? Categories = null)
{
    public const string Unable = "unable";

    public static IReadOnlyList<Scale> All { get; } =
    [
        new("fma-upper", "Fugl-Meyer upper", 0, 66),
        new("fma-lower", "Fugl-Meyer lower", 0, 34),
        new("arat", "ARAT", 0, 57),
        new("berg", "Berg", 0, 56),
        new("walk-10m", "10-metre walk", 2, 600, IsTimed: true),
        new("tug", "Timed Up and Go", 2, 600, IsTimed: true),
        new("ashworth", "Modified Ashworth", 0, 5, Categories: ["0", "1", "1+", "2", "3", "4"]),
    ];

    public string Unit => Categories is not null ? "rank of the category" : IsTimed ? "s" : "points";

    public string Range => Categories is not null ? $"one of {string.Join(", ", Categories)}" : IsTimed ? $"{Least} to {Most} seconds, or {Unable}" : $"a whole number from {Least} to {Most}";

    public static Scale Find(string id) => All.FirstOrDefault(scale => scale.Id == id) ?? throw new InputException("There is no such scale.");

    /// <summary>An entry as it is stored.</summary>
    /// <exception cref="InputException">It is off the scale.</exception>
    public string Check(string entry) => (entry.Replace(" ", ""), TextNumber.Parse(entry)) switch
    {
        var (text, _) when Categories?.Contains(text) == true => text,
        var (text, _) when IsTimed && text.Equals(Unable, StringComparison.OrdinalIgnoreCase) => Unable,
        (_, { } number) when Categories is null && number >= Least && number <= Most && (IsTimed || double.IsInteger(number)) => $"{number + 0.0}",
        _ => throw new InputException($"{Name} takes {Range}."),
    };

    /// <summary>A stored entry for a figure or a test; null for "unable", which is no time at all.</summary>
    public double? Number(string stored) => Categories?.ToList().IndexOf(stored) ?? TextNumber.Parse(stored);
}
