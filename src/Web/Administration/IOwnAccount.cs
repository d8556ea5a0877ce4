namespace AoBci.Web.Administration;

/// <summary>What anyone may do to their own account. Each change asks for the password, in case a computer was left signed in.</summary>
internal interface IOwnAccount
{
    Task<bool> HasAuthenticatorAsync();

    /// <summary>It signs the account out everywhere.</summary>
    Task ChangePasswordAsync(string password, string newPassword);

    /// <returns>The key for an authenticator app, and the same as a QR code in SVG.</returns>
    Task<(string Key, string QrSvg)> BeginAuthenticatorAsync(string password);

    Task ConfirmAuthenticatorAsync(string code);

    Task RemoveAuthenticatorAsync(string password);
}
