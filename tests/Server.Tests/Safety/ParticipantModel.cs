namespace AoBci.Server.Tests.Safety;

/// <summary>What must be true of one participant, kept without asking the server.</summary>
internal sealed class ParticipantModel
{
    public bool HasConsent { get; set; } = true;

    public bool IsScreened { get; set; } = true;

    public bool HadSeizure { get; set; }

    public int Holds { get; set; }

    public bool HasWithdrawn { get; set; }

    public List<Guid> Sessions { get; } = [];

    /// <summary>Those that the test's own account started, continued, resumed or imported.</summary>
    public HashSet<Guid> Operated { get; } = [];

    /// <summary>Those that the server cannot know to be running: begun without it, or declared to be over.</summary>
    public HashSet<Guid> Hidden { get; } = [];

    public bool MayHaveSessions => HasConsent && IsScreened && Holds == 0 && !HasWithdrawn;
}
