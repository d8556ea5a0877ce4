namespace AoBci.Core.Protocols;

/// <summary>What a block asks of the patient: in its task phase, or without one while they watch.</summary>
public enum Activity
{
    Observe,
    Imagine,
    Move,
}
