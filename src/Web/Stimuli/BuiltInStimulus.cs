using AoBci.Core.Protocols;

namespace AoBci.Web.Stimuli;

/// <summary>A stimulus that the software draws, with the M and N that its paper used.</summary>
internal sealed record BuiltInStimulus(string Name, Stimulus Usual)
{
    public static IReadOnlyList<BuiltInStimulus> All { get; } =
    [
        Hand("Index finger", HandMovement.IndexFinger, 12, 10),
        Hand("Thumb", HandMovement.Thumb, 12, 12),
        Hand("Grasp", HandMovement.Grasp, 14, 14),
        Hand("Ball grasp", HandMovement.BallGrasp, 16, 11),
        new("Walker", new() { Kind = StimulusKind.Walker, PicturesPerCycle = 16, FramesPerPicture = 7 }),
        new("Checkerboard", new() { Kind = StimulusKind.Checkerboard, PicturesPerCycle = 33, FramesPerPicture = 7 }),
        Clip("Sit to stand", StimulusKind.SitToStand, 120),
        Clip("Stand to sit", StimulusKind.StandToSit, 120),
        Clip("Picking up a ball", StimulusKind.BallPickUp, 100),
    ];

    /// <summary>Null for one from the library.</summary>
    public static BuiltInStimulus? Of(Stimulus stimulus) => All.FirstOrDefault(one => one.Usual.Kind == stimulus.Kind && one.Usual.Movement == stimulus.Movement);

    private static BuiltInStimulus Hand(string name, HandMovement movement, int pictures, int frames) =>
        new(name, new() { Kind = StimulusKind.Hand, Movement = movement, PicturesPerCycle = pictures, FramesPerPicture = frames });

    private static BuiltInStimulus Clip(string name, StimulusKind kind, int pictures) => new(name, new() { Kind = kind, PicturesPerCycle = pictures, FramesPerPicture = 2, Video = true });
}
