namespace AoBci.Agent.Stimuli;

internal enum PictureKind
{
    Hand,
    Letter,
    CuedLetter,
    Caption,
}
