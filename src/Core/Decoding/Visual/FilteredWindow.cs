using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>What <see cref="FrontEnd"/> makes of an epoch.</summary>
/// <param name="Signals">[band × channel, history + window].</param>
/// <param name="Usable">[1, channel]: 1, or 0 for a channel that was beyond repair and is silent in <paramref name="Signals"/>.</param>
/// <param name="Fault">Why the window cannot be judged; if given, nothing else is.</param>
internal readonly record struct FilteredWindow(RowMatrix Signals, RowMatrix Usable, int HistorySamples, string? Fault)
{
    public int Channels => Usable.Columns;

    public int Samples => Signals.Columns - HistorySamples;

    public static FilteredWindow Refused(string fault) => new(default, default, 0, fault);

    public bool IsUsable(int channel) => Usable[0, channel] > 0;

    /// <summary>One band with its history, [channel, history + window].</summary>
    public RowMatrix Band(int band) => Signals.SliceRows(band * Channels, Channels);

    /// <summary>
    /// A copy of one band's window followed by the same delayed by 1 to <see cref="HistorySamples"/> samples,
    /// [(history + 1) × channel, window]. The delayed rows begin with real earlier samples, not zeros.
    /// </summary>
    public RowMatrix Delayed(int band, Scratch scratch)
    {
        var embedded = scratch.Take((HistorySamples + 1) * Channels, Samples);
        for (var delay = 0; delay <= HistorySamples; delay++)
        {
            Band(band).SliceColumns(HistorySamples - delay, Samples).CopyTo(embedded.SliceRows(delay * Channels, Channels));
        }

        return embedded;
    }

    /// <summary><see cref="Delayed"/>, with each row centred.</summary>
    public RowMatrix Embed(int band, Scratch scratch)
    {
        var embedded = Delayed(band, scratch);
        embedded.CentreRows();
        return embedded;
    }

    /// <summary>A view of the first <paramref name="samples"/> of the window, at most, after only <paramref name="history"/> of the earlier ones.</summary>
    public FilteredWindow Cut(int history, int samples) =>
        this with { Signals = Signals.SliceColumns(HistorySamples - history, history + Math.Min(samples, Samples)), HistorySamples = history };

    /// <summary>The same window, in memory of its own.</summary>
    public FilteredWindow Keep() => Fault is null ? this with { Signals = Signals.Copy(), Usable = Usable.Copy() } : this;
}
