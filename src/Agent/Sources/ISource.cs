using AoBci.Core.Recordings.Xdf;

namespace AoBci.Agent.Sources;

/// <summary>One open stream. Its clock offsets lead from its own timestamps to the agent's clock.</summary>
internal interface ISource : IDisposable
{
    XdfChunk.Header Header { get; }

    /// <summary>Hands over whatever has arrived since the last call. It never waits.</summary>
    void Poll(Action<XdfChunk> deliver);
}
