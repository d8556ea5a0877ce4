using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>An epoch with small faults mended, and channels beyond mending silenced.</summary>
/// <param name="Signals">[channel, sample]: the lead-in, then the window.</param>
/// <param name="Usable">[1, channel]: 1 or 0.</param>
internal readonly record struct ScreenedEpoch(RowMatrix Signals, RowMatrix Usable)
{
    public bool IsUsable(int channel) => Usable[0, channel] > 0;

    /// <summary>Whether the epoch has these channels, all of one length, and a window of at least this length.</summary>
    public static bool Fits(Epoch epoch, int channels, int windowSamples)
    {
        var fits = epoch.Microvolts.Length == channels && epoch.LeadInSamples >= 0 && epoch.WindowSamples >= windowSamples;
        foreach (var channel in epoch.Microvolts)
        {
            fits &= channel.Length == epoch.Microvolts[0].Length;
        }

        return fits;
    }

    public static ScreenedEpoch Of(Epoch epoch, int windowSamples, Scratch scratch)
    {
        var (channels, length) = (epoch.Microvolts.Length, epoch.Microvolts[0].Length);
        var screened = new ScreenedEpoch(scratch.Take(channels, length), scratch.Take(1, channels));
        for (var channel = 0; channel < channels; channel++)
        {
            using var scope = scratch.Open();
            var mended = ChannelRepair.Mend(epoch.Microvolts[channel], length - windowSamples, scratch, out var damage);
            screened.Usable[0, channel] = damage.IsUsable ? 1 : 0;
            if (!damage.IsUsable)
            {
                screened.Signals[channel].Clear();
                continue;
            }

            // Mending drops the change across missing samples, and the step that this leaves would swamp a slow band.
            if (mended != epoch.Microvolts[channel].AsSpan())
            {
                mended = ChannelRepair.Mend(Bridge(epoch.Microvolts[channel], scratch), length - windowSamples, scratch, out _);
            }

            mended.CopyTo(screened.Signals[channel]);
        }

        return screened;
    }

    /// <summary>A copy in which a missing sample repeats the one before it.</summary>
    private static Span<double> Bridge(double[] samples, Scratch scratch)
    {
        var bridged = scratch.Take(samples.Length);
        for (var sample = 0; sample < samples.Length; sample++)
        {
            bridged[sample] = sample == 0 || double.IsFinite(samples[sample]) ? samples[sample] : bridged[sample - 1];
        }

        return bridged;
    }
}
