using AoBci.Core;
using AoBci.Server.Data;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Accounts;

/// <summary>Changes an account's secrets on its record, so that they are saved together with their audit entry.</summary>
internal static class Passwords
{
    public const int Shortest = 12;

    // Where Identity's sign-in looks for an authenticator's key.
    public const string KeyStore = "[AspNetUserStore]";
    public const string KeyName = "AuthenticatorKey";

    private static readonly TimeSpan CodeLifetime = TimeSpan.FromHours(48);

    public static Account NewAccount(string name) => new Account { SecurityStamp = Secrets.Token(), LockoutEnabled = true }.Called(name);

    public static Account Called(this Account account, string name)
    {
        account.UserName = UserText.Name(name, "a user name", longest: 60) is var checkedName and not AuditWriter.Server ? checkedName : throw new InputException("Choose another user name.");
        account.NormalizedUserName = Normalised(account.UserName);
        return account;
    }

    public static string Normalised(string name) => new UpperInvariantLookupNormalizer().NormalizeName(name.Trim());

    /// <summary>Length protects a password; rules about symbols only make people write it down (NIST SP 800-63B).</summary>
    public static void SetPassword(this Account account, string password)
    {
        account.PasswordHash = password.Length >= Shortest ? new PasswordHasher<Account>().HashPassword(account, password) : throw new InputException($"Passwords must be at least {Shortest} characters.");
        (account.ResetCodeHash, account.LockoutEnd, account.AccessFailedCount) = (null, null, 0);
    }

    public static bool HasPassword(this Account account, string password) =>
        account.PasswordHash is { } hash && new PasswordHasher<Account>().VerifyHashedPassword(account, hash, password) != PasswordVerificationResult.Failed;

    /// <summary>Ends every sign-in, and removes the password and the authenticator.</summary>
    /// <returns>The code with which to choose a new password.</returns>
    public static async Task<string> ResetAsync(this Account account, Database database, DateTime now)
    {
        var code = Secrets.Code(groups: 4);
        (account.PasswordHash, account.ResetCodeHash, account.ResetExpiresAt, account.Epoch) = (null, Secrets.Hash(code), now + CodeLifetime, account.Epoch + 1);
        await account.RemoveAuthenticatorAsync(database);
        return code;
    }

    public static Task RemoveAuthenticatorAsync(this Account account, Database database)
    {
        account.TwoFactorEnabled = false;
        return database.UserTokens.Where(token => token.UserId == account.Id).ExecuteDeleteAsync();
    }
}
