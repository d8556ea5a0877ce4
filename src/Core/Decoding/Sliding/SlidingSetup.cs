namespace AoBci.Core.Decoding.Sliding;

/// <summary>What a sliding decoder knows before it sees any EEG.</summary>
/// <param name="Classes">The names of two or more states. A target is a position in this list.</param>
/// <param name="Channels">The labels of an epoch's channels, in order.</param>
/// <param name="StepSeconds">From one window to the next.</param>
internal sealed record SlidingSetup(IReadOnlyList<string> Classes, IReadOnlyList<string> Channels, double SampleRateHz, double WindowSeconds, double StepSeconds)
{
    private const int ShortestWindowSamples = 16;
    private const double LongestSeconds = 3600;

    /// <summary>The stimulus's frequency, which <see cref="DecoderFamily.Watch"/> needs.</summary>
    public double? FlickerHz { get; init; }

    /// <summary>The mains frequency to notch out; null for no notch.</summary>
    public double? MainsHz { get; init; }

    internal int WindowSamples => EpochLayout.Of(0, WindowSeconds, SampleRateHz).WindowSamples;

    /// <summary>The windows to decide on, in order, that lie between two times counted from a trial's marker.</summary>
    /// <exception cref="InputException">Not even one fits.</exception>
    public IReadOnlyList<EpochLayout> WindowLayouts(double fromSeconds, double toSeconds)
    {
        Check();
        var steps = Math.Floor(((toSeconds - fromSeconds - WindowSeconds) / StepSeconds) + 1e-6);
        if (!(steps >= 0 && fromSeconds >= -LongestSeconds && toSeconds <= LongestSeconds))
        {
            throw new InputException($"A window of {WindowSeconds} s does not fit from {fromSeconds} to {toSeconds} s. Give a span that holds it, within an hour of the marker.");
        }

        return [.. Slide(EpochLayout.Of(fromSeconds, WindowSeconds, SampleRateHz)).Take((int)steps + 1)];
    }

    /// <summary>A trial to learn from: one epoch that spans all of <see cref="WindowLayouts"/>.</summary>
    /// <exception cref="InputException">Not even one window fits.</exception>
    public EpochLayout TrialLayout(double fromSeconds, double toSeconds) => Spanning(WindowLayouts(fromSeconds, toSeconds));

    internal static EpochLayout Spanning(IReadOnlyList<EpochLayout> windows) => windows[0] with { WindowSamples = (int)windows[^1].End(-windows[0].OffsetSamples) };

    /// <summary>The windows of a trial, each as it would have been cut live.</summary>
    internal List<Func<Epoch>> Windows(Epoch trial)
    {
        var length = trial.Microvolts[0].Length;
        return
        [
            .. Slide(EpochLayout.Of(0, WindowSeconds, SampleRateHz))
                .TakeWhile(layout => layout.End(trial.LeadInSamples) <= length)
                .Select(layout => (Func<Epoch>)(() => layout.Cut(trial.LeadInSamples, 0, length, Read)!)),
        ];

        double[][] Read(long first, int count) => [.. trial.Microvolts.Select(channel => channel[(int)first..((int)first + count)])];
    }

    /// <exception cref="InputException">No decoder could work with this setup.</exception>
    internal void Check()
    {
        if (Classes.Count < 2 || Classes.Distinct().Count() < Classes.Count || Channels.Count == 0)
        {
            throw new InputException("A decoder needs signal, and something to tell apart. Give at least one channel, and two or more different classes.");
        }

        if (!(SampleRateHz > 0 && WindowSeconds * SampleRateHz >= ShortestWindowSamples && WindowSeconds <= LongestSeconds && StepSeconds * SampleRateHz >= 1 && StepSeconds <= LongestSeconds))
        {
            throw new InputException(
                $"Windows of {WindowSeconds} s every {StepSeconds} s cannot be cut at {SampleRateHz:0.##} Hz. Give a window of at least {ShortestWindowSamples} samples and a step of at least one.");
        }
    }

    // Each start is rounded on its own, so a step that is not a whole number of samples does not drift.
    private IEnumerable<EpochLayout> Slide(EpochLayout first) => Enumerable.Range(0, int.MaxValue)
        .Select(step => first with { OffsetSamples = first.OffsetSamples + (int)Math.Round(step * StepSeconds * SampleRateHz) });
}
