using AoBci.Core;

namespace AoBci.Server.Data;

/// <summary>A record that two people might edit at once.</summary>
internal abstract class Versioned
{
    [Unaudited]
    public int Version { get; private set; }

    /// <summary>Call it in a write, before each change that was decided on what a page showed.</summary>
    /// <exception cref="InputException">The record is no longer as it was seen.</exception>
    public void Supersede(int seen) => Version = seen == Version ? Version + 1 : throw Stale();

    public void Touch() => Version++;

    public static InputException Stale() => new("Someone else has changed this since you opened it, so nothing was saved. Load the page again, look at their change, and then make yours.");
}
