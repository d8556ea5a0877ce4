namespace AoBci.Agent.Stimuli;

/// <summary>What a person makes of a picture. The simulated participant, who can neither see pixels nor read, goes by this.</summary>
internal enum Depiction
{
    Nothing,
    Cue,
    LeftHand,
    RightHand,

    /// <summary>A whole figure that walks, stands up or sits down.</summary>
    Body,
    Pattern,
    LightGround,
    AskToWatch,
    AskToImagineAlong,
    PromptToImagine,
    PromptToMove,
}
