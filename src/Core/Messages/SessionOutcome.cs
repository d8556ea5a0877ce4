namespace AoBci.Core.Messages;

public enum SessionOutcome
{
    Completed,
    Stopped,
    Failed,
}
