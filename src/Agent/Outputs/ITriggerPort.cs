namespace AoBci.Agent.Outputs;

/// <summary>The line to a stimulator or a robot.</summary>
internal interface ITriggerPort : IDisposable
{
    /// <summary>Throws whatever its driver throws; any fault disarms.</summary>
    void Send(byte[] message);
}
