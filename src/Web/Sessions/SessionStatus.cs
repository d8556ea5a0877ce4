namespace AoBci.Web.Sessions;

public enum SessionStatus
{
    Running,
    Completed,
    Stopped,
    Failed,

    /// <summary>The station vanished before the session had an ending.</summary>
    Interrupted,
}
