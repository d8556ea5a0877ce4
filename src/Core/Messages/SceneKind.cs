namespace AoBci.Core.Messages;

/// <summary>What the patient's screen shows. The numbers are stored with every flip.</summary>
public enum SceneKind
{
    Blank = 0,
    Ready = 1,
    Cue = 2,
    Stimulus = 3,
    Reward = 4,
    Miss = 5,
    Rest = 6,
    Break = 7,
    Paused = 8,
    Finished = 9,
    Idle = 10,
    Countdown = 11,
    Task = 12,

    /// <summary>Resting EEG, before or after a block.</summary>
    Resting = 13,
}
