using AoBci.Core.Signals;

namespace AoBci.Web.Recordings;

/// <param name="Markers">Each text with how often it occurs, the commonest first.</param>
internal sealed record RecordingOutline(string Format, StreamInfo Stream, double Seconds, int Gaps, IReadOnlyList<KeyValuePair<string, int>> Markers, IReadOnlyList<string> Warnings);
