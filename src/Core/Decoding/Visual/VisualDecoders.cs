namespace AoBci.Core.Decoding.Visual;

/// <summary>The visual decoders, by the names that protocols and commands use.</summary>
public static class VisualDecoders
{
    private static readonly Recipe[] Recipes =
    [
        new("cca", NeedsTraining: false, Harmonics: 2, SubBands: 1, plan => new CcaDecoder(plan)),
        new("fbcca", NeedsTraining: false, Harmonics: 3, SubBands: 3, plan => new CcaDecoder(plan)),
        new("etrca", NeedsTraining: true, Harmonics: 1, SubBands: 1, plan => new EnsembleTrcaDecoder(plan)),
        new("mc-trca", NeedsTraining: true, Harmonics: 1, SubBands: 1, plan => new MultiComponentTrcaDecoder(plan, combinedWithCca: false)),
        new("cb-mc-trca", NeedsTraining: true, Harmonics: 1, SubBands: 1, plan => new MultiComponentTrcaDecoder(plan, combinedWithCca: true)),
        new("tdca", NeedsTraining: true, Harmonics: 3, SubBands: 3, plan => new TdcaDecoder(plan)),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. Recipes.Select(recipe => recipe.Name)];

    /// <summary>Whether the decoder gives no decision until it has been trained.</summary>
    /// <exception cref="InputException">There is no such decoder.</exception>
    public static bool NeedsTraining(string name) => Find(name).NeedsTraining;

    /// <exception cref="InputException">There is no such decoder, or the setup cannot be decoded.</exception>
    public static IVisualDecoder Create(string name, VisualSetup setup)
    {
        var recipe = Find(name);
        return recipe.Build(new VisualPlan(setup, recipe.Harmonics, recipe.SubBands));
    }

    private static Recipe Find(string name) => Array.Find(Recipes, recipe => recipe.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"There is no visual decoder called {name}. Choose among: {string.Join(", ", Names)}.");

    private sealed record Recipe(string Name, bool NeedsTraining, int Harmonics, int SubBands, Func<VisualPlan, IVisualDecoder> Build);
}
