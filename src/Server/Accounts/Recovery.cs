using AoBci.Core;
using AoBci.Server.Data;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Accounts;

/// <summary>The ways back into an account that need no sign-in: a reset code, and the server's own console.</summary>
internal sealed class Recovery(IDbContextFactory<Database> databases, TimeProvider time)
{
    /// <exception cref="InputException">The code is wrong, used or expired, or the password is too short.</exception>
    public async Task ChoosePasswordAsync(string name, string code, string password)
    {
        var (normalised, hash, now) = (Passwords.Normalised(name), Secrets.Hash(code), time.GetUtcNow().UtcDateTime);
        await using var database = await databases.CreateDbContextAsync();
        await using var transaction = await database.Database.BeginTransactionAsync();
        var account = await database.Users.SingleOrDefaultAsync(row => row.NormalizedUserName == normalised && row.ResetCodeHash == hash && row.ResetExpiresAt > now && !row.Disabled)
            ?? throw new InputException("The user name or the code is wrong, or the code is used or expired. Ask an administrator for a new one.");
        account.SetPassword(password);
        await database.SaveAuditedAsync(now, account.UserName!, "Chose a password", new(account.UserName!));
        await transaction.CommitAsync();
    }

    /// <summary>For the only administrator, who has nobody to ask.</summary>
    public async Task<string> ResetAsync(string name)
    {
        var (normalised, now) = (Passwords.Normalised(name), time.GetUtcNow().UtcDateTime);
        await using var database = await databases.CreateDbContextAsync();
        await using var transaction = await database.Database.BeginTransactionAsync();
        var account = await database.Users.SingleOrDefaultAsync(row => row.NormalizedUserName == normalised) ?? throw new InputException($"There is no account {name}.");
        var code = await account.ResetAsync(database, now);
        await database.SaveAuditedAsync(now, AuditWriter.Server, "Reset a password from the console", new(account.UserName!));
        await transaction.CommitAsync();
        return code;
    }
}
