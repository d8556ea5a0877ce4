namespace AoBci.Web.Sessions;

internal interface ISessionHolds
{
    /// <summary>Why a session that has begun may not go on; null if it may.</summary>
    Task<string?> ReasonAsync(Guid sessionId);
}
