namespace AoBci.Core.Decoding.Visual;

/// <summary>A frequency at which a target evokes a response.</summary>
/// <param name="Harmonic">Which multiple it is of one of the target's listed frequencies; 1 for that frequency itself.</param>
internal readonly record struct Tone(double Hz, int Harmonic);
