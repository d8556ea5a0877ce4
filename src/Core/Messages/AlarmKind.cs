namespace AoBci.Core.Messages;

public enum AlarmKind
{
    SignalLost,
    Decoder,
    Clock,
}
