using System.IO.Ports;

namespace AoBci.Agent.Outputs;

/// <summary>Eight data bits, no parity and one stop bit.</summary>
internal sealed class SerialTriggerPort : ITriggerPort
{
    private const int TimeoutMilliseconds = 200;

    private readonly SerialPort _port;

    public SerialTriggerPort(string device, int baud)
    {
        _port = new SerialPort(device, baud) { WriteTimeout = TimeoutMilliseconds };
        _port.Open();
    }

    public void Send(byte[] message) => _port.Write(message, 0, message.Length);

    public void Dispose() => _port.Dispose();
}
