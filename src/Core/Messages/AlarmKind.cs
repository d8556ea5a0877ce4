namespace AoBci.Core.Messages;

public enum AlarmKind
{
    SignalLost,
    Decoder,
    Clock,

    /// <summary>The brain's response is not as expected, though decoding goes on.</summary>
    Response,
}
