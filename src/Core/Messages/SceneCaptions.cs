using AoBci.Core.Protocols;

namespace AoBci.Core.Messages;

public static class SceneCaptions
{
    /// <summary>What the patient reads in a scene, unless its block or phase has words of its own; null where there are none.</summary>
    public static string? Caption(this SceneKind scene, Wording wording) => scene switch
    {
        SceneKind.Ready => wording.Ready,
        SceneKind.Reward => wording.Reward,
        SceneKind.Miss => wording.Miss,
        SceneKind.Break => wording.Break,
        SceneKind.Paused => wording.Paused,
        SceneKind.Finished => wording.Finished,
        SceneKind.Resting => wording.Resting ?? Wording.UsualResting,
        _ => null,
    };

    /// <param name="phase">Null between trials.</param>
    internal static string? Caption(this SceneKind scene, Wording wording, Block block, Phase? phase) => scene switch
    {
        SceneKind.Ready => block.Instruction ?? wording.Ready,
        SceneKind.Rest or SceneKind.Idle or SceneKind.Task => phase?.Text,
        _ => scene.Caption(wording),
    };

    /// <summary>Feedback is <see cref="SceneKind.Blank"/> until its decision arrives.</summary>
    internal static SceneKind Scene(this PhaseKind phase) => phase switch
    {
        PhaseKind.Cue => SceneKind.Cue,
        PhaseKind.Stimulus => SceneKind.Stimulus,
        PhaseKind.Feedback => SceneKind.Blank,
        PhaseKind.Idle => SceneKind.Idle,
        PhaseKind.Countdown => SceneKind.Countdown,
        PhaseKind.Task => SceneKind.Task,
        _ => SceneKind.Rest,
    };
}
