using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Security.Cryptography;
using AoBci.Server.Accounts;
using AoBci.Server.Tests.Harness;

namespace AoBci.Server.Tests.Browser;

public class AuthenticatorTests : BrowserTest
{
    [Fact]
    public async Task WithCodesOnAPasswordIsNotEnoughUntilTheConsoleResetsTheAccount()
    {
        await using var clinic = await Clinic.StartAsync();
        var page = await Chromium.SignInAsync(clinic.Address, "/account");
        await page.GetByLabel("Your password").FillAsync(Clinic.Password);
        await page.PressButtonAsync("Set up codes");
        var key = await page.Locator("main code").InnerTextAsync();
        await AssertAccessibleAsync(page);
        await page.GetByLabel("The code that the app shows").FillAsync(CodeOf(key));
        await page.PressButtonAsync("Switch codes on");
        await page.ShowsAsync("Switch codes off");

        await page.PressButtonAsync("Sign out");
        await page.GetByLabel("User name").FillAsync(Clinic.UserName);
        await page.GetByLabel("Password").FillAsync(Clinic.Password);
        await page.PressButtonAsync("Sign in");
        foreach (var (code, answer) in ((string, string)[])[("12345", "That code is wrong"), (CodeOf(key), "Today's visits")])
        {
            await page.GetByLabel("Authenticator code").FillAsync(code);
            Assert.Equal(401, (await page.APIRequest.GetAsync("/api/sessions")).Status);
            await page.PressButtonAsync("Sign in");
            await page.ShowsAsync(answer);
        }

        var (recovery, reset) = (clinic.Get<Recovery>(), await clinic.Get<Recovery>().ResetAsync(Clinic.UserName));
        await page.ShowsAsync("I have a code from an administrator");
        await recovery.ChoosePasswordAsync(Clinic.UserName, reset, "another few words");
        await Assert.ThrowsAsync<Core.InputException>(() => recovery.ChoosePasswordAsync(Clinic.UserName, reset, "the code was used"));
        await Chromium.SignInAsync(clinic.Address, "/", password: "another few words");
    }

    [SuppressMessage("Security", "CA5350", Justification = "Authenticator apps use SHA-1 (RFC 6238).")]
    private static string CodeOf(string key)
    {
        var secret = key.Aggregate(BigInteger.One, (bits, letter) => (bits << 5) + "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".IndexOf(letter)).ToByteArray(isUnsigned: true, isBigEndian: true)[1..];
        var step = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(step, DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 30);
        var hash = HMACSHA1.HashData(secret, step);
        return $"{(BinaryPrimitives.ReadInt32BigEndian(hash.AsSpan(hash[^1] & 15)) & int.MaxValue) % 1_000_000:000000}";
    }
}
