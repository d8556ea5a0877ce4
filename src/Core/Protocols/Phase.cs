using System.Text.Json.Serialization;

namespace AoBci.Core.Protocols;

public sealed record Phase(PhaseKind Kind, double Seconds)
{
    /// <summary>Shown in a rest, idle or task phase.</summary>
    public string? Text { get; init; }

    /// <summary>Whether it begins with a beep.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Beep { get; init; }
}
