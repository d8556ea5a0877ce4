namespace AoBci.Core.Recordings.Edf;

/// <summary>BioSemi's Status channel: the low 16 bits are the trigger inputs, and the rest is the amplifier's own state.</summary>
internal sealed class StatusChannel(int samplesPerRecord)
{
    private const int TriggerBits = 0xFFFF;

    private long _sample;
    private int _code;

    /// <summary>Fill it with each record's values in turn, and then call <see cref="Advance"/>.</summary>
    public double[] Record { get; } = new double[samplesPerRecord];

    /// <summary>Each sample at which the code changes to anything but zero. A code that is there from the start is no event.</summary>
    public List<(long Sample, int Code)> Triggers { get; } = [];

    public void Advance()
    {
        foreach (var value in Record)
        {
            var code = (int)value & TriggerBits;
            if (code != 0 && code != _code && _sample > 0)
            {
                Triggers.Add((_sample, code));
            }

            (_sample, _code) = (_sample + 1, code);
        }
    }
}
