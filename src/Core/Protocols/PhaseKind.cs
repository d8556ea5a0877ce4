namespace AoBci.Core.Protocols;

public enum PhaseKind
{
    Cue,
    Stimulus,
    Feedback,
    Rest,
}
