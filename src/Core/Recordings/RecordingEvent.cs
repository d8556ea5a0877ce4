namespace AoBci.Core.Recordings;

/// <param name="OnsetSeconds">Time since the first sample, gaps included.</param>
internal sealed record RecordingEvent(double OnsetSeconds, string Text);
