using System.Text.Json.Serialization;

namespace AoBci.Core.Protocols;

public sealed record Target
{
    /// <summary>The marker text that starts this target's trials.</summary>
    public required string Marker { get; init; }

    /// <summary>What people call it, where the marker will not do.</summary>
    public string? Label { get; init; }

    /// <summary>Short for a <see cref="Stimulus"/> that is a hand.</summary>
    public HandStimulus? Hand { get; init; }

    public Stimulus? Stimulus { get; init; }

    /// <summary>What our own screen shows of it, in whichever way the protocol spells that; null for a task with nothing to watch.</summary>
    [JsonIgnore]
    public Stimulus? Shown => Hand is not { } hand ? Stimulus : new()
    {
        Kind = StimulusKind.Hand,
        Movement = hand.Movement,
        PicturesPerCycle = hand.PicturesPerCycle,
        FramesPerPicture = hand.FramesPerPicture,
        Cue = hand.Cue,
        X = hand.X,
        Y = hand.Y,
    };

    /// <summary>For a protocol that follows markers. On our own screen, frequencies follow from the measured refresh rate.</summary>
    public IReadOnlyList<double>? FrequenciesHz { get; init; }

    public double? PhaseDegrees { get; init; }

    /// <summary>For a sliding decoder, where this target's trials differ from the rest.</summary>
    public TrialSpan? Span { get; init; }

    public override string ToString() => Label ?? Marker;
}
