using System.Numerics;

namespace AoBci.Core.Stimuli.Flashes;

/// <summary>Counts the flashes of one spot of the screen, by WCAG 2's definitions. A flash is two opposing transitions.</summary>
/// <param name="frames">The screen frame at which each of the spot's colours appears.</param>
internal sealed class SpotHistory(int[] frames, double refreshHz)
{
    private const float LuminanceStep = 0.1f;
    private const float DarkerBelow = 0.8f;
    private const float SaturatedShare = 0.8f;
    private const float RedStep = 20f / 320;
    private const float ChromaticityStep = 0.2f;

    // No screen is perfectly black. Without this, noise in a dark video would have any colour at all.
    private static readonly Vector3 BlackLevel = new(0.002f);
    private static readonly Vector3 LuminanceWeights = new(0.2126f, 0.7152f, 0.0722f);

    private readonly float[] _levels = new float[frames.Length];
    private readonly bool[] _qualifies = new bool[frames.Length];
    private readonly List<int> _transitions = [];

    /// <summary>Linear red, green and blue, which the caller fills in.</summary>
    public Vector3[] Colours { get; } = new Vector3[frames.Length];

    /// <summary>Changes of a tenth of full luminance or more, whose darker end is below 0.8.</summary>
    public (float PerSecond, float Range) GeneralFlashes()
    {
        var (lowest, highest) = (1f, 0f);
        for (var step = 0; step < Colours.Length; step++)
        {
            var luminance = _levels[step] = Vector3.Dot(Colours[step], LuminanceWeights);
            _qualifies[step] = luminance < DarkerBelow;
            (lowest, highest) = (Math.Min(lowest, luminance), Math.Max(highest, luminance));
        }

        return (highest - lowest < LuminanceStep ? 0 : Swings(LuminanceStep), highest - lowest);
    }

    /// <summary>The larger count by two working definitions: WCAG 2.0's change in R − G − B, and WCAG 2.2's in chromaticity.</summary>
    public float RedFlashes()
    {
        for (var step = 0; step < Colours.Length; step++)
        {
            var colour = Colours[step];
            _levels[step] = Math.Max(0, colour.X - colour.Y - colour.Z);
            _qualifies[step] = colour.X + BlackLevel.X >= SaturatedShare * Vector3.Sum(colour + BlackLevel);
        }

        return _qualifies.Contains(true) ? Math.Max(Swings(RedStep), ChangesOfHue()) : 0;
    }

    /// <summary>CIE 1976 u′ and v′.</summary>
    private static Vector2 Chromaticity(Vector3 colour)
    {
        colour += BlackLevel;
        var (x, y, z) = (Vector3.Dot(colour, new(0.4124f, 0.3576f, 0.1805f)), Vector3.Dot(colour, LuminanceWeights), Vector3.Dot(colour, new(0.0193f, 0.1192f, 0.9505f)));
        return new Vector2(4 * x, 9 * y) / (x + (15 * y) + (3 * z));
    }

    /// <summary>A transition runs from a peak to a valley or back, however many frames it takes, and one of its ends must qualify.</summary>
    private float Swings(float smallest)
    {
        _transitions.Clear();
        var (peak, valley, direction) = (0, 0, 0);
        for (var step = 1; step < _levels.Length; step++)
        {
            var falls = direction >= 0 && _levels[peak] - _levels[step] >= smallest && (_qualifies[peak] || _qualifies[step]);
            var rises = direction <= 0 && _levels[step] - _levels[valley] >= smallest && (_qualifies[valley] || _qualifies[step]);
            if (falls || rises)
            {
                _transitions.Add(frames[step]);
                (peak, valley, direction) = (step, step, rises ? 1 : -1);
            }

            (peak, valley) = (_levels[step] > _levels[peak] ? step : peak, _levels[step] < _levels[valley] ? step : valley);
        }

        return InWorstSecond();
    }

    /// <summary>Each stay in or out of saturated red is a state. It is entered once it is far enough from any colour of the state before.</summary>
    private float ChangesOfHue()
    {
        _transitions.Clear();
        for (var (entered, step) = (0, 1); step < Colours.Length; step++)
        {
            for (var earlier = entered; earlier < step && _qualifies[step] != _qualifies[entered]; earlier++)
            {
                if (_qualifies[earlier] != _qualifies[step] && Vector2.Distance(Chromaticity(Colours[earlier]), Chromaticity(Colours[step])) > ChromaticityStep)
                {
                    _transitions.Add(frames[step]);
                    entered = step;
                }
            }
        }

        return InWorstSecond();
    }

    private float InWorstSecond()
    {
        var most = 0;
        for (var (first, last) = (0, 0); last < _transitions.Count; last++)
        {
            while (_transitions[last] - _transitions[first] >= refreshHz)
            {
                first++;
            }

            most = Math.Max(most, last - first + 1);
        }

        return most / 2f;
    }
}
