namespace AoBci.Core.Decoding.Visual;

/// <summary>The visual decoders, by the names that protocols and commands use.</summary>
internal static class VisualDecoders
{
    private static readonly VisualRecipe[] Recipes =
    [
        new("cca", NeedsTraining: false, Harmonics: 2, SubBands: 1, plan => new CcaDecoder(plan)),
        new("fbcca", NeedsTraining: false, Harmonics: 3, SubBands: 3, plan => new CcaDecoder(plan)),
        new("etrca", NeedsTraining: true, Harmonics: 1, SubBands: 1, plan => new EnsembleTrcaDecoder(plan)),
        new("mc-trca", NeedsTraining: true, Harmonics: 1, SubBands: 1, plan => new MultiComponentTrcaDecoder(plan, combinedWithCca: false)),
        new("cb-mc-trca", NeedsTraining: true, Harmonics: 1, SubBands: 1, plan => new MultiComponentTrcaDecoder(plan, combinedWithCca: true)),
        new("tdca", NeedsTraining: true, Harmonics: 3, SubBands: 3, plan => new TdcaDecoder(plan)),
        new("auto", NeedsTraining: false, Harmonics: 4, SubBands: 1, plan => new AutoDecoder(plan), Whitens: true),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. Recipes.Select(recipe => recipe.Name)];

    /// <summary>Whether the decoder gives no decision until it has been trained.</summary>
    /// <exception cref="InputException">There is no such decoder.</exception>
    public static bool NeedsTraining(string name) => Find(name).NeedsTraining;

    /// <returns>For <c>auto</c>, an <see cref="IAdaptiveVisualDecoder"/>.</returns>
    /// <exception cref="InputException">There is no such decoder, or the setup cannot be decoded.</exception>
    public static IVisualDecoder Create(string name, VisualSetup setup) => Build(name, setup);

    /// <summary>What a decoder from this class has learned, in a versioned form. It holds filters and mean responses, and no trials.</summary>
    public static byte[] Save(IVisualDecoder decoder) =>
        DecoderFile.Write(decoder as IStoredDecoder ?? throw new ArgumentException("Only a decoder made by VisualDecoders can be saved.", nameof(decoder)));

    /// <summary>A decoder that decides as the saved one did. To <c>auto</c>, all that was saved is from now on an earlier session.</summary>
    /// <exception cref="InputException">The bytes are damaged, or were saved by another decoder or for other targets, rate, channel count or settings.</exception>
    public static IVisualDecoder Restore(string name, VisualSetup setup, int channelCount, byte[] saved)
    {
        var decoder = Build(name, setup);
        DecoderFile.Read(saved, decoder, channelCount);
        return decoder;
    }

    private static IStoredDecoder Build(string name, VisualSetup setup)
    {
        var recipe = Find(name);
        return recipe.Build(new VisualPlan(setup, recipe));
    }

    private static VisualRecipe Find(string name) => Array.Find(Recipes, recipe => recipe.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"There is no visual decoder called {name}. Choose among: {string.Join(", ", Names)}.");
}
