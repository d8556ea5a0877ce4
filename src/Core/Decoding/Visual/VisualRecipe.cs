namespace AoBci.Core.Decoding.Visual;

/// <summary>A visual decoder's name, its defaults, and how to build it.</summary>
/// <param name="Whitens">Whether it removes the background by a model of the noise instead of by band-pass filters.</param>
internal sealed record VisualRecipe(string Name, bool NeedsTraining, int Harmonics, int SubBands, Func<VisualPlan, IStoredDecoder> Build, bool Whitens = false);
