namespace AoBci.Agent.Stimuli;

/// <summary>Names one prepared picture.</summary>
/// <param name="Set">Which series of its kind it belongs to, such as one target's cycle.</param>
/// <param name="Index">Its place in that series.</param>
internal readonly record struct PictureKey(PictureKind Kind, int Set = 0, int Index = 0);
