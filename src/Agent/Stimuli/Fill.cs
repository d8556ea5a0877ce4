namespace AoBci.Agent.Stimuli;

internal enum Fill
{
    Black,
    White,
    Amber,
}
