using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>
/// From an epoch to filtered windows at the working rate: repair, a causal mains notch and anti-alias filter, decimation,
/// then a zero-phase band-pass for each sub-band or, for a decoder that whitens, one causal high-pass. Threads may share one.
/// </summary>
internal sealed class FrontEnd
{
    private const int BandOrder = 4;
    private const int AntiAliasOrder = 6;
    private const int WindowsPerPiece = 6;

    private readonly VisualPlan _plan;
    private readonly SosFilter _conditioner = new([]);
    private readonly SosFilter[] _bands;

    /// <param name="historySamples">How many samples from before the window are to precede it.</param>
    public FrontEnd(VisualPlan plan, int historySamples)
    {
        _plan = plan;
        HistorySamples = historySamples;
        _bands = plan.Recipe.Whitens
            ? [Butterworth.HighPass(1, plan.Band.LowHz, plan.RateHz)]
            : [.. plan.SubBands.Select(band => Butterworth.BandPass(BandOrder, band, plan.RateHz))];
        if (plan.Setup.MainsHz is { } mainsHz)
        {
            _conditioner = Notch.At(mainsHz, plan.Setup.SampleRateHz);
        }

        if (plan.Decimation > 1 || plan.Recipe.Whitens)
        {
            _conditioner = _conditioner.Then(Butterworth.LowPass(AntiAliasOrder, VisualPlan.PassedShareOfRate * plan.RateHz, plan.Setup.SampleRateHz));
        }
    }

    public int HistorySamples { get; }

    /// <summary>The window of <paramref name="epoch"/>, cut to the planned length if it is longer, in memory taken from <paramref name="scratch"/>.</summary>
    public FilteredWindow Filter(Epoch epoch, Scratch scratch) => Filter(epoch.Microvolts, 0, epoch.LeadInSamples, _plan.WindowSamples * _plan.Decimation, scratch);

    /// <summary>
    /// Unbroken stretches, [channel][sample] each, in pieces that overlap so that a window of <paramref name="windowSamples"/> at any onset
    /// lies in exactly one. Pieces fit the processor's cache, and a fault costs only its own.
    /// </summary>
    public FilteredWindow[] FilterPieces(IReadOnlyList<double[][]> stretches, int windowSamples)
    {
        var (stride, leadIn) = (WindowsPerPiece * windowSamples * _plan.Decimation, _plan.Setup.Layout.LeadInSamples);
        var pieces = stretches.Where(stretch => stretch.Length > 0)
            .SelectMany(stretch => Enumerable.Range(0, (stretch[0].Length / stride) + 1).Select(piece => (Stretch: stretch, Start: piece * stride)))
            .ToList();
        return Cores.Map(pieces.Count, (index, scratch) =>
        {
            var (stretch, start) = pieces[index];
            return Filter(stretch, Math.Max(0, start - leadIn), Math.Min(start, leadIn), stride + ((windowSamples - 1) * _plan.Decimation), scratch).Keep();
        });
    }

    private static string Explain(ChannelDamage damage) =>
        damage.Missing >= Math.Max(damage.Held, damage.Artefact) ? "Too many samples are missing."
        : damage.Held >= damage.Artefact ? "The signal is flat: check the amplifier and the electrodes."
        : "A large artefact covers too much of the window.";

    private FilteredWindow Filter(double[][] microvolts, int start, int leadIn, int longestWindow, Scratch scratch)
    {
        var channels = microvolts.Length;
        var rawWindow = channels == 0 || leadIn < 0 ? 0 : longestWindow;
        foreach (var channel in microvolts)
        {
            rawWindow = Math.Min(rawWindow, channel.Length - start - leadIn);
        }

        if (_plan.Decimated(rawWindow) < VisualPlan.ShortestWindowSamples)
        {
            return FilteredWindow.Refused("The window holds too few samples.");
        }

        var signals = scratch.Take(_bands.Length * channels, HistorySamples + _plan.Decimated(rawWindow));
        var usable = scratch.Take(1, channels);
        var (usableCount, movingCount, total) = (0, 0, default(ChannelDamage));
        Span<RowMatrix> group = [default, default, default, default, default, default, default, default];
        for (var first = 0; first < channels; first += ChannelLanes.Width)
        {
            using var groupScope = scratch.Open();
            var width = Math.Min(ChannelLanes.Width, channels - first);
            for (var lane = 0; lane < width; lane++)
            {
                var raw = new RowMatrix(microvolts[first + lane], start, 1, leadIn + rawWindow, 0);
                group[lane] = ChannelRepair.MendedCopy(raw[0], leadIn, scratch, out var damage) ?? raw;
                usable[0, first + lane] = damage.IsUsable ? 1 : 0;
                usableCount += damage.IsUsable ? 1 : 0;
                movingCount += damage.Held + damage.Missing < 0.99 ? 1 : 0;
                total = total.Plus(damage);
            }

            // The window's first sample is always among those kept, so that every trial keeps the same phase.
            group[width..].Fill(group[0]);
            var lanes = ChannelLanes.Decimate(group, _conditioner, leadIn % _plan.Decimation, _plan.Decimation, scratch);
            for (var band = 0; band < _bands.Length; band++)
            {
                using var bandScope = scratch.Open();
                var filtered = _plan.Recipe.Whitens ? lanes.Causal(_bands[band]) : lanes.ZeroPhase(_bands[band], signals.Columns, scratch);
                for (var lane = 0; lane < width; lane++)
                {
                    var row = signals[(band * channels) + first + lane];
                    if (usable[0, first + lane] > 0)
                    {
                        filtered.ReadEnd(lane, row);
                    }
                    else
                    {
                        row.Clear();
                    }
                }
            }
        }

        // Channels that are dead throughout do not count against the trial: they may never have been connected.
        return usableCount > 0 && 2 * usableCount >= movingCount ? new(signals, usable, HistorySamples, null) : FilteredWindow.Refused(Explain(total));
    }
}
