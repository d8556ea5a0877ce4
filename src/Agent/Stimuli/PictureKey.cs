namespace AoBci.Agent.Stimuli;

/// <summary>Names one prepared picture.</summary>
/// <param name="Index">A hand's place in its cycle, or the scene that a caption belongs to.</param>
internal readonly record struct PictureKey(PictureKind Kind, int Target = 0, int Index = 0);
