namespace AoBci.Server.Admissions;

/// <summary>What follows when a session breaks a rule.</summary>
internal enum Consequence
{
    None,
    Refusal,

    /// <summary>It goes ahead only with a reason, and is recorded as a deviation.</summary>
    DeviationWithReason,

    /// <summary>It goes ahead, and is recorded as a deviation.</summary>
    Deviation,
}
