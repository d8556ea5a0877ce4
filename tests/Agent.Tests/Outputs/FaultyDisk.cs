using AoBci.Agent.Sessions;

namespace AoBci.Agent.Tests.Outputs;

/// <param name="whenFlushed">Runs before bytes are made durable, and may throw or wait.</param>
internal sealed class FaultyDisk(Action whenFlushed) : Disk
{
    public override FileStream Open(string path, FileMode mode) => new FaultyFile(path, mode, whenFlushed);

    private sealed class FaultyFile(string path, FileMode mode, Action whenFlushed)
        : FileStream(path, mode, FileAccess.Write, FileShare.Read, bufferSize: 0)
    {
        public override void Flush(bool flushToDisk)
        {
            if (flushToDisk)
            {
                whenFlushed();
            }

            base.Flush(flushToDisk);
        }
    }
}
