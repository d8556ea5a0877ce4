namespace AoBci.Core.Protocols;

public sealed record Target
{
    /// <summary>The marker text that starts this target's trials.</summary>
    public required string Marker { get; init; }

    /// <summary>What people call it, where the marker will not do.</summary>
    public string? Label { get; init; }

    /// <summary>For a protocol with a presentation.</summary>
    public HandStimulus? Hand { get; init; }

    /// <summary>For a protocol that follows markers. On our own screen, frequencies follow from the measured refresh rate.</summary>
    public IReadOnlyList<double>? FrequenciesHz { get; init; }

    public double? PhaseDegrees { get; init; }

    /// <summary>For a sliding decoder, where this target's trials differ from the rest.</summary>
    public TrialSpan? Span { get; init; }

    public override string ToString() => Label ?? Marker;
}
