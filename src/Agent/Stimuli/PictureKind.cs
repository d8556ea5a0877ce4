namespace AoBci.Agent.Stimuli;

internal enum PictureKind
{
    Stimulus,
    Letter,
    CuedLetter,
    Caption,
    Countdown,
    Cross,

    /// <summary>One colour, to be stretched. Its index is a <see cref="Stimuli.Fill"/>.</summary>
    Fill,
    Game,
}
