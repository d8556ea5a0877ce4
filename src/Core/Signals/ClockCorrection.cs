using MathNet.Numerics.Statistics;

namespace AoBci.Core.Signals;

/// <summary>Moves a stream's timestamps onto the recorder's clock, by a Theil–Sen line through its latest clock offsets.</summary>
internal sealed class ClockCorrection
{
    public const int OffsetsKept = 12;
    private const int OffsetsForDrift = 4;
    private const double ResetSeconds = 0.5;

    private readonly List<(double Time, double Offset)> _offsets = [];
    private double _origin;
    private double _offsetAtOrigin;
    private double _drift;

    public static bool IsReset(double offset, double nextOffset) => Math.Abs(nextOffset - offset) > ResetSeconds;

    /// <param name="time">When the offset was measured, on the stream's clock.</param>
    public void Add(double time, double offset)
    {
        if (!double.IsFinite(time + offset))
        {
            return;
        }

        if (_offsets.Count > 0 && IsReset(_offsets[^1].Offset, offset))
        {
            _offsets.Clear();
        }

        _offsets.Add((time, offset));
        if (_offsets.Count > OffsetsKept)
        {
            _offsets.RemoveAt(0);
        }

        var slopes = (from a in _offsets from b in _offsets where b.Time > a.Time select (b.Offset - a.Offset) / (b.Time - a.Time)).ToList();
        _drift = _offsets.Count >= OffsetsForDrift && slopes.Count > 0 ? slopes.Median() : 0;
        _origin = time;
        _offsetAtOrigin = _offsets.Select(point => point.Offset - (_drift * (point.Time - time))).Median();
    }

    public double Correct(double timestamp) => timestamp + _offsetAtOrigin + (_drift * (timestamp - _origin));
}
