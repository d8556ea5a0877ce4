namespace AoBci.Core.Signals;

/// <summary>A filter running over one channel, block by block. How the signal is split into blocks makes no difference.</summary>
internal sealed class CausalFilter
{
    private readonly SosFilter _filter;
    private readonly double[] _state;
    private double? _level;

    internal CausalFilter(SosFilter filter)
    {
        _filter = filter;
        _state = new double[2 * filter.Sections.Length];
    }

    /// <summary>Filters the next samples in place. One that is not finite is left as it is, and the filter starts afresh after it.</summary>
    public void Process(Span<double> samples)
    {
        while (!samples.IsEmpty)
        {
            var finite = 0;
            while (finite < samples.Length && double.IsFinite(samples[finite]))
            {
                finite++;
            }

            if (finite > 0)
            {
                _filter.Run(samples[..finite], _level ??= samples[0], _state);
            }
            else
            {
                _level = null;
                Array.Clear(_state);
            }

            samples = samples[Math.Max(finite, 1)..];
        }
    }
}
