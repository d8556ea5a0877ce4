using AoBci.Core.Decoding.Sliding;

namespace AoBci.Core.Protocols;

/// <summary>For motor and watching decoders, which tell states of the person with a window that slides through each trial.</summary>
public sealed record SlidingPlan
{
    public required DecoderFamily Family { get; init; }

    public required double StepSeconds { get; init; }

    /// <summary>The part of each trial that is learned from and judged, unless its target has its own.</summary>
    public required TrialSpan Span { get; init; }

    /// <summary>If set, windows run on unbroken for this long from each marker of the first target, through the trials that follow it.</summary>
    public double? SweepSeconds { get; init; }

    /// <summary>Two stages over three targets: rest, observation and imagery.</summary>
    public bool Cascade { get; init; }

    /// <summary>The flicker that a watching decoder looks for, where other software shows it.</summary>
    public double? FlickerHz { get; init; }

    /// <summary>On our own screen, the parts of each trial that are told apart. When following markers, the targets are the states.</summary>
    public IReadOnlyList<State>? States { get; init; }
}
