using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sources;

/// <summary>One open stream. Its clock offsets lead from its own timestamps to the agent's clock.</summary>
internal interface ISource : IDisposable
{
    XdfChunk.Header Header { get; }

    /// <summary>Whether the connection to its sender is known to be gone.</summary>
    bool IsLost => false;

    /// <summary>While its sender is gone: why a stream of the same name is not taken in its place.</summary>
    string? Mismatch => null;

    /// <summary>Hands over whatever has arrived since the last call. It never waits.</summary>
    void Poll(Action<XdfChunk> deliver);
}
