using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Visual;

/// <summary>A checked <see cref="VisualSetup"/> with its defaults filled in, and the lower rate at which the decoder works.</summary>
internal sealed class VisualPlan
{
    public const int ShortestWindowSamples = 16;

    /// <summary>The share of the working rate up to which the anti-alias filter passes.</summary>
    public const double PassedShareOfRate = 0.4;

    private const double PreferredRateHz = 250;
    private const double LowestWhitenedTopHz = 45;
    private const double HighestTopHz = 90;
    private const double LongestWindowSeconds = 60;
    private const int MostMultiples = 10;

    /// <exception cref="InputException">The setup cannot be decoded.</exception>
    public VisualPlan(VisualSetup setup, VisualRecipe recipe)
    {
        Check(setup);
        (Setup, Recipe) = (setup, recipe);
        var listedHz = setup.Targets.SelectMany(target => target.FrequenciesHz).ToList();
        Band = setup.Band ?? DefaultBand(listedHz.Min(), listedHz.Max());
        if (Nyquist.Require(Band.LowHz, setup.SampleRateHz) >= Nyquist.Require(Band.HighHz, setup.SampleRateHz))
        {
            throw new InputException($"The band {Band} is empty. Give its lower edge first.");
        }

        // Sub-band m starts just below the lowest target's mth harmonic (Chen et al. 2015).
        SubBands =
        [
            Band,
            .. Enumerable.Range(2, recipe.Whitens ? 0 : (setup.SubBands ?? recipe.SubBands) - 1)
                .Select(multiple => Band with { LowHz = JustBelow(multiple * listedHz.Min()) })
                .Where(band => band.LowHz > Band.LowHz && band.LowHz < 0.9 * Band.HighHz),
        ];
        Harmonics = setup.Harmonics ?? recipe.Harmonics;
        Tones = [.. setup.Targets.Select(TonesOf)];

        // The 3% keeps round rates, which are measured slightly off, clear of the step from one factor to the next.
        var mostDecimation = 1.03 * PassedShareOfRate * setup.SampleRateHz / Math.Max(Band.HighHz, LowestWhitenedTopHz);
        Decimation = (int)Math.Max(1, recipe.Whitens ? mostDecimation : Math.Min(mostDecimation, Math.Round(setup.SampleRateHz / PreferredRateHz)));
        WindowSamples = Decimated(setup.Layout.WindowSamples);
        if (WindowSamples < ShortestWindowSamples)
        {
            throw new InputException($"A window of {setup.WindowSeconds} s is too short. Give at least {Math.Ceiling(100 * ShortestWindowSamples / RateHz) / 100} s.");
        }
    }

    public VisualSetup Setup { get; }

    public VisualRecipe Recipe { get; }

    public int TargetCount => Setup.Targets.Count;

    public Band Band { get; }

    public IReadOnlyList<Band> SubBands { get; }

    public int Harmonics { get; }

    /// <summary>For each target, the distinct harmonics of its frequencies, up to the top of the band.</summary>
    public IReadOnlyList<Tone[]> Tones { get; }

    public int Decimation { get; }

    /// <summary>After decimation, as is <see cref="WindowSamples"/>.</summary>
    public double RateHz => Setup.SampleRateHz / Decimation;

    public int WindowSamples { get; }

    /// <summary>The weight of a sub-band's score, m^−1.25 + 0.25 (Chen et al. 2015), scaled so that all sum to 1.</summary>
    public double[] SubBandWeights()
    {
        double[] weights = [.. SubBands.Select((_, index) => Math.Pow(index + 1, -1.25) + 0.25)];
        return [.. weights.Select(weight => weight / weights.Sum())];
    }

    public int Decimated(int samples) => (samples + Decimation - 1) / Decimation;

    private static double JustBelow(double hz) => Math.Max(hz - 2, 0.7 * hz);

    private static void Check(VisualSetup setup)
    {
        var fault = setup switch
        {
            { Targets.Count: < 2 } => "There is nothing to choose between. List at least two targets.",
            { SampleRateHz: not (> 0 and < 1e6) } => $"{setup.SampleRateHz} Hz is not a sample rate. Give the amplifier's.",
            { WindowSeconds: not (> 0 and <= LongestWindowSeconds) } => $"A window cannot last {setup.WindowSeconds} s. Give more than 0 and at most {LongestWindowSeconds} s.",
            { LatencySeconds: not (>= -LongestWindowSeconds and <= LongestWindowSeconds) } => $"{setup.LatencySeconds} s is not a latency. Give the seconds from the onset to the window, such as 0.14.",
            { Harmonics: < 1 or > MostMultiples } => $"There cannot be {setup.Harmonics} harmonics. Choose from 1 to {MostMultiples}.",
            { SubBands: < 1 or > MostMultiples } => $"There cannot be {setup.SubBands} sub-bands. Choose from 1 to {MostMultiples}.",
            _ when setup.Targets.FirstOrDefault(target => target.FrequenciesHz.Count == 0) is { } silent => $"The target {silent.Marker} has no frequency. Give it one.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }

        foreach (var hz in setup.Targets.SelectMany(target => target.FrequenciesHz))
        {
            Nyquist.Require(hz, setup.SampleRateHz);
        }
    }

    /// <summary>A decoder that whitens needs no filter to remove slow noise, and gains from a low rate: it has fewer weights to learn.</summary>
    private Band DefaultBand(double lowestHz, double highestHz)
    {
        var (lowHz, highHz) = Recipe.Whitens
            ? (Math.Min(2, lowestHz / 2), Math.Clamp(4 * highestHz, LowestWhitenedTopHz, HighestTopHz))
            : (JustBelow(lowestHz), Math.Clamp((6 * highestHz) + 2, 40, HighestTopHz));
        return new(lowHz, Math.Min(Math.Max(highHz, 1.25 * highestHz), 0.45 * Setup.SampleRateHz));
    }

    private Tone[] TonesOf(VisualTarget target)
    {
        Tone[] tones =
        [
            .. Enumerable.Range(1, Harmonics)
                .SelectMany(harmonic => target.FrequenciesHz.Select(hz => new Tone(harmonic * hz, harmonic)))
                .Where(tone => tone.Hz <= Band.HighHz)
                .DistinctBy(tone => Math.Round(tone.Hz, 2)),
        ];
        return tones.Length > 0 ? tones : throw new InputException($"The target {target.Marker} lies above the band {Band}. Widen the band.");
    }
}
