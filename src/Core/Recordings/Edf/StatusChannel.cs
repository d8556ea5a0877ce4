namespace AoBci.Core.Recordings.Edf;

/// <summary>BioSemi's Status channel: the low 16 bits are the trigger inputs, and the rest is the amplifier's own state.</summary>
internal static class StatusChannel
{
    private const int TriggerBits = 0xFFFF;

    /// <summary>Each sample at which the code changes to anything but zero. A code that is there from the start is no event.</summary>
    public static IEnumerable<(int Sample, int Code)> Triggers(double[] status)
    {
        for (var sample = 1; sample < status.Length; sample++)
        {
            var code = (int)status[sample] & TriggerBits;
            if (code != 0 && code != ((int)status[sample - 1] & TriggerBits))
            {
                yield return (sample, code);
            }
        }
    }
}
