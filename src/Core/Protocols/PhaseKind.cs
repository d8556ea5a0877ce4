namespace AoBci.Core.Protocols;

public enum PhaseKind
{
    Cue,
    Stimulus,
    Feedback,
    Rest,

    /// <summary>Keeping still before a task, with a cross to look at.</summary>
    Idle,

    /// <summary>Shows the whole seconds that are left of it.</summary>
    Countdown,

    /// <summary>The patient moves, or imagines moving.</summary>
    Task,
}
