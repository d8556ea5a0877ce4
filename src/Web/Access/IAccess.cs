namespace AoBci.Web.Access;

internal interface IAccess
{
    /// <summary>Null once the account is disabled, or its password is reset.</summary>
    Task<Viewer?> ViewerAsync();
}
