namespace AoBci.Core.Protocols;

public enum StimulusKind
{
    Hand,
    Walker,
    SitToStand,
    StandToSit,

    /// <summary>A hand that picks up a ball and puts it down again.</summary>
    BallPickUp,

    /// <summary>Rings that contract and expand. They move at every frame, and turn round every N frames.</summary>
    Checkerboard,

    /// <summary>Pictures from the clinic's own library.</summary>
    Library,
}
