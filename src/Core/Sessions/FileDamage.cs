namespace AoBci.Core.Sessions;

/// <summary>How much of a session's recording is kept but cannot be read.</summary>
/// <param name="DamagedBytes">See <see cref="Remnants.Damaged"/>.</param>
/// <param name="TornBytes">See <see cref="Remnants.Torn"/>.</param>
/// <param name="UnreadableCopyBytes">What follows damage that the server's own copy has suffered.</param>
internal sealed record FileDamage(long DamagedBytes, long TornBytes, long UnreadableCopyBytes)
{
    /// <summary>A kill tears about one chunk of signal. Much more than that is a loss worth telling.</summary>
    public const int UsualTearBytes = 64 << 10;

    public static FileDamage None { get; } = new(0, 0, 0);

    /// <summary>Whether the server had more of it before the damage, and has set that copy aside.</summary>
    public bool HasLongerCopy { get; init; }

    /// <summary>Whether the readable part stops short of what was recorded.</summary>
    public bool BreaksOff => DamagedBytes > 0 || UnreadableCopyBytes > 0;

    /// <summary>Null if nobody need act.</summary>
    public string? Warning => this switch
    {
        { UnreadableCopyBytes: > 0 } =>
            $"The server's copy of the recording is damaged: its last {Size(UnreadableCopyBytes)} cannot be read, and "
            + "are left out of the trials and any new report. Keep the station's file, and tell your administrator.",
        { DamagedBytes: > 0 } =>
            $"The recording was damaged on the station: its last {Size(DamagedBytes)} cannot be read. The trials, the "
            + "report and the downloads cover only what came before. The server keeps the rest in a .damaged file "
            + "beside the recording. Have the station's disk checked."
            + (HasLongerCopy ? " The longer copy that the server had is kept too, as a .differs file." : ""),
        { TornBytes: > UsualTearBytes } =>
            $"{Size(TornBytes)} of the recording could not be read after the station was cut off, and are left out "
            + "of the trials and the report. The server keeps them in a .torn file beside the recording.",
        _ => null,
    };

    public static string Size(long bytes) => bytes switch
    {
        >= 1_000_000 => $"{bytes / 1e6:0.#} MB",
        >= 1000 => $"{bytes / 1e3:0} kB",
        _ => $"{bytes} bytes",
    };
}
