namespace AoBci.Web;

/// <summary>A service will not do this for whoever asked. The message is shown as it is.</summary>
/// <param name="hidden">Whether the thing asked for is beyond their studies and sites, which must look the same as its not existing.</param>
internal sealed class DeniedException(string message, bool hidden = false) : Exception(message)
{
    public bool Hidden => hidden;
}
