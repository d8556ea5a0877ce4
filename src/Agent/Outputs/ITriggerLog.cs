using AoBci.Core.Messages;

namespace AoBci.Agent.Outputs;

/// <summary>The session's file, as the triggers use it. Neither call waits for the disk.</summary>
internal interface ITriggerLog
{
    /// <returns>The entry's number, for <see cref="IsOnDisk"/>.</returns>
    long Record(double time, SessionEvent happened);

    /// <summary>Whether the entry, and all before it, would survive a power cut.</summary>
    bool IsOnDisk(long entry);
}
