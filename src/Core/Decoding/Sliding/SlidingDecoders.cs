using AoBci.Core.Signals;

namespace AoBci.Core.Decoding.Sliding;

/// <summary>The motor and watching decoders, by the names that protocols and commands use.</summary>
internal static class SlidingDecoders
{
    private const double MemorySeconds = 1;

    private static readonly Band Slow = new(0.1, 3);
    private static readonly Band Mu = new(8, 13);

    // Lower and upper mu, lower and upper beta. Gentle slopes delay the signal less; only the band nearest the mains is steep.
    private static readonly Passband[] Rhythms =
    [
        new(new(8, 11), 2, FeatureKind.Tangent),
        new(new(11, 14), 2, FeatureKind.Tangent),
        new(new(14, 20), 2, FeatureKind.Tangent),
        new(new(20, 30), 4, FeatureKind.Tangent),
    ];

    private static readonly Recipe[] Recipes =
    [
        new(DecoderFamily.Motor, "fbcsp-svm", CspSvm.LearnFilterBank, 0, _ =>
            [.. Enumerable.Range(1, 9).Select(band => new Passband(new(4 * band, (4 * band) + 4), 4, FeatureKind.LogPower))]),
        new(DecoderFamily.Motor, "auto", TangentRegression.Learn, MemorySeconds, _ => Rhythms),
        new(DecoderFamily.MovementPotential, "fbcsp-svm", CspSvm.LearnFilterBank, 0, _ =>
            [.. Enumerable.Range(0, 6).Select(band => new Passband(new(Math.Max(0.1, band / 2.0), (band + 1) / 2.0), 2, FeatureKind.LogPower))]),

        // A movement is over in a moment, so earlier windows would only delay it.
        new(DecoderFamily.MovementPotential, "auto", TangentRegression.Learn, 0, _ => [new(Slow, 2, FeatureKind.Waveform), new(Slow, 2, FeatureKind.Tangent), .. Rhythms]),
        new(DecoderFamily.Watch, "csp-svm", CspSvm.LearnLinear, 0, setup => Flicker(setup, 1, FeatureKind.LogPower)),
        new(DecoderFamily.Watch, "auto", TangentRegression.Learn, MemorySeconds, setup => Flicker(setup, 2, FeatureKind.Tangent)),
    ];

    public static IReadOnlyList<string> Names(DecoderFamily family) => [.. Recipes.Where(recipe => recipe.Family == family).Select(recipe => recipe.Name)];

    /// <summary>A decoder that gives no decision until it is trained or restored.</summary>
    /// <exception cref="InputException">There is no such decoder, or the setup cannot be decoded.</exception>
    public static ISlidingDecoder Create(DecoderFamily family, string name, SlidingSetup setup)
    {
        var recipe = Find(family, name);
        setup.Check();
        return new SlidingDecoder(recipe, setup);
    }

    internal static Recipe Find(DecoderFamily family, string name) =>
        Array.Find(Recipes, recipe => recipe.Family == family && recipe.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"There is no such decoder as {name} for this task. Choose among: {string.Join(", ", Names(family))}.");

    /// <summary>Half a hertz either side of each harmonic, then the mu band. The order is low because a narrow filter is slow to respond.</summary>
    private static Passband[] Flicker(SlidingSetup setup, int harmonics, FeatureKind kind) => setup.FlickerHz is { } hz && hz > 0.5 && hz + 0.5 < setup.SampleRateHz / 2
        ? [.. Enumerable.Range(1, harmonics).Select(harmonic => new Band((harmonic * hz) - 0.5, (harmonic * hz) + 0.5)).Append(Mu).Select(band => new Passband(band, 2, kind))]
        : throw new InputException($"A watching decoder needs the flicker's frequency. Give one between 0.5 and {(setup.SampleRateHz / 2) - 0.5:0.##} Hz.");
}
