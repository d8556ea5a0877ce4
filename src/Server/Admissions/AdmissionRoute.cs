namespace AoBci.Server.Admissions;

/// <summary>The ways in which a session comes to be, or goes on.</summary>
internal enum AdmissionRoute
{
    /// <summary>A clinician starts it in a browser.</summary>
    Start,

    /// <summary>A clinician takes it up again after an interruption.</summary>
    Continue,

    /// <summary>It is under way, and may or may not go on.</summary>
    Running,

    /// <summary>A station fetches a visit, which it may have to run without the server.</summary>
    Lend,

    /// <summary>A station reports a session that it ran without the server.</summary>
    Adopt,

    /// <summary>A clinician uploads a recording that was made elsewhere.</summary>
    Import,
}
