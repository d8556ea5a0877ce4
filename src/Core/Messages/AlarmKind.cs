namespace AoBci.Core.Messages;

public enum AlarmKind
{
    SignalLost,
    Decoder,
    Clock,

    /// <summary>The brain's response is not as expected, though decoding goes on.</summary>
    Response,

    /// <summary>A trigger output failed.</summary>
    Trigger,

    /// <summary>The screen's delay is not known, though a photodiode was meant to measure it.</summary>
    Display,

    /// <summary>The station's disk is nearly full, or cannot be written.</summary>
    Disk,

    /// <summary>The amplifier's timestamps slip against the station's clock.</summary>
    Drift,

    /// <summary>The patient cannot see the stimulus: its window is hidden, or its monitor is gone.</summary>
    Screen,

    /// <summary>The server says that the participant may not go on, as after a withdrawal.</summary>
    Hold,

    /// <summary>A decision came too long after its signal to give feedback or a pulse.</summary>
    Late,
}
