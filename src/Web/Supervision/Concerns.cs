namespace AoBci.Web.Supervision;

/// <summary>Why a session comes early in the review queue. The numbers are stored, and the graver has the higher.</summary>
[Flags]
internal enum Concerns
{
    None = 0,
    CutShort = 1,
    TimingFaults = 2,
    ChanceAccuracy = 4,
    PoorSignal = 8,
    ProtocolDeviation = 16,

    /// <summary>Part of the recording cannot be read.</summary>
    DamagedFile = 32,
    AdverseEvent = 64,
}
