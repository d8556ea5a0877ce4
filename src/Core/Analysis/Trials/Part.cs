using AoBci.Core.Protocols;

namespace AoBci.Core.Analysis.Trials;

/// <summary>A stretch of a trial that is measured against its baseline.</summary>
/// <param name="Name">What the person does in it. Measures bear it in lower case.</param>
internal sealed record Part(string Name, TrialSpan Span)
{
    public const string Watching = "Watching";
    public const string Imagery = "Imagery";
    public const string Movement = "Movement";

    /// <summary>Where other software presented, and only its marker is known.</summary>
    public const string Task = "Task";

    public double Seconds => Span.ToSeconds - Span.FromSeconds;
}
