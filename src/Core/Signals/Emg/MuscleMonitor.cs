namespace AoBci.Core.Signals.Emg;

/// <summary>Keeps how active the most active muscle has lately been, to show people. Decoders never read from it.</summary>
internal sealed class MuscleMonitor
{
    public const double Seconds = 20;
    public const double BinSeconds = 0.1;

    private const double HighPassHz = 20;

    private readonly int _streamWidth;
    private readonly int _binSamples;
    private readonly IReadOnlyList<MappedChannel> _muscles;
    private readonly CausalFilter[] _filters;
    private readonly double[] _energies;
    private readonly Queue<double> _bins = [];
    private int _filled;

    public MuscleMonitor(StreamInfo stream, IReadOnlyList<MappedChannel> muscles, double mainsHz)
    {
        var rateHz = stream.NominalRateHz;
        (_streamWidth, _binSamples, _muscles, _energies) = (stream.Channels.Count, (int)Math.Round(BinSeconds * rateHz), muscles, new double[muscles.Count]);
        var filter = Butterworth.HighPass(4, HighPassHz, rateHz);
        _filters = [.. muscles.Select(_ => (mainsHz < rateHz / 2 ? filter.Then(Notch.At(mainsHz, rateHz)) : filter).Start())];
    }

    /// <summary>The root mean square of each bin, oldest first.</summary>
    public double[] Microvolts => [.. _bins];

    /// <param name="values">Raw values of all the stream's channels, sample after sample.</param>
    public void Append(double[] values)
    {
        // One NaN would stay in a recursive filter for ever.
        var samples = Interleaved.Split(Array.ConvertAll(values, value => double.IsFinite(value) ? value : 0), _streamWidth, _muscles);
        foreach (var (muscle, filter) in _filters.Index())
        {
            filter.Process(samples[muscle]);
        }

        for (var sample = 0; sample < samples[0].Length; sample++)
        {
            for (var muscle = 0; muscle < samples.Length; muscle++)
            {
                _energies[muscle] += samples[muscle][sample] * samples[muscle][sample];
            }

            if (++_filled == _binSamples)
            {
                EndBin();
            }
        }
    }

    private void EndBin()
    {
        _bins.Enqueue(Math.Sqrt(_energies.Max() / _binSamples));
        Array.Clear(_energies);
        _filled = 0;
        if (_bins.Count > Seconds / BinSeconds)
        {
            _bins.Dequeue();
        }
    }
}
