namespace AoBci.Core;

/// <summary>A fault that the user can mend. The message is shown as it is: one line with the cause and the remedy.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
