namespace AoBci.Web.Sessions;

/// <summary>The names are stored.</summary>
public enum ReviewState
{
    Open,
    SentBack,

    /// <summary>Locked, until a supervisor reopens it.</summary>
    SignedOff,
}
