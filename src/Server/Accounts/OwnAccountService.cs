using System.Security.Cryptography;
using AoBci.Core;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Web.Access;
using AoBci.Web.Administration;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using QRCoder;

namespace AoBci.Server.Accounts;

internal sealed class OwnAccountService(Guard guard, IServiceScopeFactory scopes) : IOwnAccount
{
    private const string Base32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

    public async Task<bool> HasAuthenticatorAsync()
    {
        await using var work = await guard.ReadAsync(Deed.SignIn);
        return (await OwnAsync(work)).TwoFactorEnabled;
    }

    public async Task ChangePasswordAsync(string password, string newPassword)
    {
        await using var work = await guard.WriteAsync(Deed.SignIn);
        var account = await ProvenAsync(work, password);
        account.SetPassword(newPassword);
        account.Epoch++;
        await work.CommitAsync("Changed their password", new(work.Who));
    }

    public async Task<(string Key, string QrSvg)> BeginAuthenticatorAsync(string password)
    {
        await using var work = await guard.WriteAsync(Deed.SignIn);
        var (account, key) = (await ProvenAsync(work, password), RandomNumberGenerator.GetString(Base32, 32));
        await account.RemoveAuthenticatorAsync(work.Database);
        work.Database.Add(new IdentityUserToken<string> { UserId = account.Id, LoginProvider = Passwords.KeyStore, Name = Passwords.KeyName, Value = key });
        await work.CommitAsync("Began to add an authenticator", new(work.Who));
        using var code = QRCodeGenerator.GenerateQrCode($"otpauth://totp/AoBciWeb:{Uri.EscapeDataString(work.Who)}?secret={key}&issuer=AoBciWeb", QRCodeGenerator.ECCLevel.M);
        using var drawing = new SvgQRCode(code);
        return (key, drawing.GetGraphic(4));
    }

    public async Task ConfirmAuthenticatorAsync(string code)
    {
        await using var work = await guard.WriteAsync(Deed.SignIn);
        await using var scope = scopes.CreateAsyncScope();
        var (account, accounts) = (await OwnAsync(work), scope.ServiceProvider.GetRequiredService<UserManager<Account>>());
        account.TwoFactorEnabled = await accounts.VerifyTwoFactorTokenAsync(account, accounts.Options.Tokens.AuthenticatorTokenProvider, code.Replace(" ", ""))
            ? true
            : throw new InputException("That is not the code that the app shows now. Check the phone's clock, and try the next one.");
        await work.CommitAsync("Added an authenticator", new(work.Who));
    }

    public async Task RemoveAuthenticatorAsync(string password)
    {
        await using var work = await guard.WriteAsync(Deed.SignIn);
        await (await ProvenAsync(work, password)).RemoveAuthenticatorAsync(work.Database);
        await work.CommitAsync("Removed their authenticator", new(work.Who));
    }

    private static Task<Account> OwnAsync(Work work) => work.Database.Users.SingleAsync(row => row.Id == work.Rights.AccountId);

    private static async Task<Account> ProvenAsync(Work work, string password) => await OwnAsync(work) is var account && account.HasPassword(password) ? account : throw new InputException("Your present password is wrong.");
}
