namespace AoBci.Core.Messages;

public enum SessionCommand
{
    Pause,
    Resume,
    Stop,
}
