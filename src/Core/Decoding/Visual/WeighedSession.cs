namespace AoBci.Core.Decoding.Visual;

/// <summary>One session's model, and how much each kind of its <see cref="Evidence"/> counts.</summary>
/// <param name="Trials">How many it was fitted to.</param>
internal sealed record WeighedSession(ResponseModel Model, int Trials, double[] Weights);
