namespace AoBci.Core.Signals;

/// <summary>Clock correction for a finished recording: one line for each stretch between resets of the stream's clock.</summary>
internal sealed class HindsightClock
{
    private readonly List<(double First, double Last, ClockCorrection Line)> _stretches = [];

    /// <param name="offsets">In the order in which they were measured.</param>
    public HindsightClock(IReadOnlyList<(double Time, double Offset)> offsets)
    {
        for (int start = 0, end = 1; end <= offsets.Count; end++)
        {
            if (end < offsets.Count && !ClockCorrection.IsReset(offsets[end - 1].Offset, offsets[end].Offset))
            {
                continue;
            }

            var line = new ClockCorrection();
            var stride = (end - start + ClockCorrection.OffsetsKept - 1) / ClockCorrection.OffsetsKept;
            for (var at = start; at < end; at += stride)
            {
                line.Add(offsets[at].Time, offsets[at].Offset);
            }

            _stretches.Add((offsets[start].Time, offsets[end - 1].Time, line));
            start = end;
        }
    }

    public double Correct(double timestamp) => _stretches.Count == 0
        ? timestamp
        : _stretches.MinBy(stretch => Math.Max(stretch.First - timestamp, timestamp - stretch.Last)).Line.Correct(timestamp);
}
