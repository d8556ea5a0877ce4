using AoBci.Core.Protocols;

namespace AoBci.Core.Messages;

public static class SceneCaptions
{
    /// <summary>What the patient reads in a scene; null where there are no words.</summary>
    public static string? Caption(this SceneKind scene, Wording wording) => scene switch
    {
        SceneKind.Ready => wording.Ready,
        SceneKind.Reward => wording.Reward,
        SceneKind.Miss => wording.Miss,
        SceneKind.Break => wording.Break,
        SceneKind.Paused => wording.Paused,
        SceneKind.Finished => wording.Finished,
        _ => null,
    };
}
