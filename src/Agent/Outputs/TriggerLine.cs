namespace AoBci.Agent.Outputs;

/// <summary>
/// Switches the device on and off, and holds its port only while that is needed. "Off" is repeated, because one
/// message can be lost. Each method returns false if the port failed, and <see cref="Fault"/> then says how.
/// </summary>
internal sealed class TriggerLine(TriggerSettings settings, IClock clock)
{
    private const int OffRepeats = 3;

    // Spread out, since a network tends to lose several datagrams in a row.
    private const double SecondsBetweenOffs = 0.05;

    private ITriggerPort? _port;
    private bool _staysOpen;
    private bool _endsAPulse;
    private int _offsLeft;
    private double _nextOffAt;

    /// <summary>True from before an "on" is sent until an "off" has gone out without a fault.</summary>
    public bool MayBeOn { get; private set; }

    public string Fault { get; private set; } = "";

    /// <summary>Starting with "off" proves the line, and puts the device in a known state.</summary>
    public bool Open()
    {
        _staysOpen = SendOff();
        return _staysOpen;
    }

    /// <summary>Lets the port go once the last "off" has been repeated.</summary>
    public void Release() => _staysOpen = false;

    /// <summary>Also for a device that an agent may have left on when it was cut off.</summary>
    public void AssumeOn()
    {
        MayBeOn = true;
        _endsAPulse = true;
    }

    public bool SwitchOn()
    {
        // First, since a send that fails may still have reached the device.
        AssumeOn();
        _offsLeft = 0;
        return Send(settings.On);
    }

    /// <summary>Sends the first "off" now. <see cref="Tick"/> sends the others.</summary>
    public bool SwitchOff()
    {
        _offsLeft = OffRepeats;
        return SendNextOff();
    }

    public bool Tick()
    {
        if (_offsLeft > 0)
        {
            return clock.Now < _nextOffAt || SendNextOff();
        }

        if (!_staysOpen)
        {
            ClosePort();
        }

        return true;
    }

    /// <summary>Waits to send the repeats that are still due, and then closes the port.</summary>
    public bool Close()
    {
        var succeeded = true;
        for (var attempt = 0; attempt < OffRepeats && _offsLeft > 0; attempt++)
        {
            clock.WaitUntil(_nextOffAt);
            succeeded &= SendNextOff();
        }

        _offsLeft = 0;
        ClosePort();
        return succeeded;
    }

    private bool SendNextOff()
    {
        var succeeded = SendOff();
        _nextOffAt = clock.Now + SecondsBetweenOffs;

        // After a pulse, a failed attempt does not count: the cable may be plugged in again.
        if (succeeded || !_endsAPulse)
        {
            _offsLeft--;
        }

        _endsAPulse &= _offsLeft > 0;
        return succeeded;
    }

    private bool SendOff()
    {
        if (!Send(settings.Off))
        {
            return false;
        }

        MayBeOn = false;
        return true;
    }

    private bool Send(byte[] message)
    {
        try
        {
            _port ??= settings.Open();
            _port.Send(message);
            return true;
        }
        catch (Exception fault)
        {
            // Drivers fail in too many ways to list, and none may end the recording.
            Fault = fault.Message;
            ClosePort();
            return false;
        }
    }

    private void ClosePort()
    {
        try
        {
            _port?.Dispose();
        }
        catch (Exception)
        {
            // A port whose device has been unplugged can fail even to close. Nothing is left to do with it.
        }

        _port = null;
    }
}
