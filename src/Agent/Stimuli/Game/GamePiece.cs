namespace AoBci.Agent.Stimuli.Game;

/// <summary>The sets of <see cref="PictureKind.Game"/>.</summary>
internal enum GamePiece
{
    Landscape,

    /// <summary>The same with the clip's frame painted in, which saves blending it at every frame.</summary>
    FramedLandscape,
    MeterLabel,
    MeterTrack,
    MeterFill,
    GoldPlaque,
    BestPlaque,
    BeatenPlaque,
    Card,
    Bead,
    Banner,
    Coin,
    Spark,
    Beacon,

    /// <summary>Dark at index 0 and lit at 1.</summary>
    Lantern,

    /// <summary>By <see cref="Treasure.StepOf"/>, as is the boat's cargo.</summary>
    Hoard,
    Boat,

    /// <summary>By digit, as are the others.</summary>
    ScoreDigit,
    Digit,
    GoldDigit,
}
