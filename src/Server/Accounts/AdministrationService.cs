using AoBci.Core;
using AoBci.Server.Access;
using AoBci.Server.Data;
using AoBci.Web.Access;
using AoBci.Web.Administration;
using AoBci.Web.Studies;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Accounts;

internal sealed class AdministrationService(Guard guard) : IAdministration
{
    public async Task<IReadOnlyList<AccountDraft>> AccountsAsync()
    {
        await using var work = await guard.ReadAsync(Deed.Administer);
        return (await work.Database.Users.Include(row => row.Memberships).OrderBy(row => row.NormalizedUserName).ToListAsync()).ConvertAll(row => new AccountDraft
        {
            Id = row.Id,
            Version = row.Version,
            Name = row.UserName!,
            Roles = row.Roles,
            Everywhere = row.Everywhere,
            Memberships = [.. row.Memberships.Select(membership => (membership.StudyId, membership.SiteId))],
            Disabled = row.Disabled,
            LockedOut = row.LockoutEnd > DateTimeOffset.UtcNow,
            HasPassword = row.PasswordHash is not null,
            HasAuthenticator = row.TwoFactorEnabled,
        });
    }

    public async Task<IReadOnlyList<(Guid Id, string Title, IReadOnlyList<CentreSummary> Centres)>> StudiesAsync()
    {
        await using var work = await guard.ReadAsync(Deed.Administer);
        var studies = await work.Database.Studies.Include(study => study.Centres).ThenInclude(centre => centre.Site).OrderBy(study => study.Title).ToListAsync();
        return studies.ConvertAll(study => (study.Id, study.Title, (IReadOnlyList<CentreSummary>)study.Centres.ConvertAll(centre => new CentreSummary(centre.Id, centre.SiteId, centre.Site.Name))));
    }

    public async Task<string> SaveAccountAsync(AccountDraft account, string reason)
    {
        await using var work = await guard.WriteAsync(Deed.Administer);
        var row = account.Id is null ? work.Database.Add(Passwords.NewAccount(account.Name)).Entity : (await AccountAsync(work, account.Id)).Called(account.Name);
        if (row.Id == work.Rights.AccountId && (account.Disabled || !account.Roles.HasFlag(Roles.Administrator)))
        {
            throw new InputException("You cannot disable your own account or give up its administration, or the server might be left with no administrator. Ask another one.");
        }

        var centres = await work.Database.Centres.ToListAsync();
        var wanted = account.Memberships.Where(at => centres.Exists(centre => centre.StudyId == at.StudyId && centre.SiteId == (at.SiteId ?? centre.SiteId))).ToList();
        row.Version = row.Version == account.Version ? row.Version + 1 : throw Versioned.Stale();
        row.Roles = (account.Roles & Roles.All) is not Roles.None and var roles ? roles : throw new InputException("Give the account at least one role.");

        // So that enabling it again does not bring old sign-ins back.
        row.Epoch += account.Disabled && !row.Disabled ? 1 : 0;
        (row.Everywhere, row.Disabled) = (account.Everywhere, account.Disabled);
        work.Database.RemoveRange(row.Memberships.Where(held => !wanted.Contains((held.StudyId, held.SiteId))).ToList());
        work.Database.AddRange(wanted.Except(row.Memberships.Select(held => (held.StudyId, held.SiteId))).ToList().Select(at => new Membership { AccountId = row.Id, StudyId = at.StudyId, SiteId = at.SiteId }));
        await work.CommitAsync(account.Id is null ? "Made an account" : "Changed an account", new(row.UserName!), UserText.Reason(reason, required: account.Id is not null), $"There is already an account called {row.UserName}.");
        return row.Id;
    }

    public async Task<string> ResetAsync(string accountId)
    {
        await using var work = await guard.WriteAsync(Deed.Administer);
        var account = accountId != work.Rights.AccountId ? await AccountAsync(work, accountId) : throw new InputException("Change your own password on your account's page.");
        var code = await account.ResetAsync(work.Database, work.Now);
        await work.CommitAsync("Reset a password", new(account.UserName!));
        return code;
    }

    public async Task UnlockAsync(string accountId)
    {
        await using var work = await guard.WriteAsync(Deed.Administer);
        var account = await AccountAsync(work, accountId);
        (account.LockoutEnd, account.AccessFailedCount) = (null, 0);
        await work.CommitAsync("Unlocked an account", new(account.UserName!));
    }

    public async Task<IReadOnlyList<TokenSummary>> TokensAsync()
    {
        await using var work = await guard.ReadAsync(Deed.Administer);
        return await work.Database.ApiTokens.OrderBy(token => token.CreatedAt).Select(token => new TokenSummary(token.Id, token.Name, token.Account.UserName!, token.CreatedAt)).ToListAsync();
    }

    public async Task<string> IssueTokenAsync(string accountId, string name)
    {
        await using var work = await guard.WriteAsync(Deed.Administer);
        var (account, secret) = (await AccountAsync(work, accountId), Secrets.Token());
        work.Database.Add(new ApiToken { AccountId = account.Id, Name = UserText.Name(name, "the token a name", longest: 60), Hash = Secrets.Hash(secret) });
        await work.CommitAsync("Issued an API token", new(account.UserName!));
        return secret;
    }

    public async Task RevokeTokenAsync(Guid tokenId)
    {
        await using var work = await guard.WriteAsync(Deed.Administer);
        var token = await work.Database.ApiTokens.Include(row => row.Account).SingleOrDefaultAsync(row => row.Id == tokenId) ?? throw new InputException("That token is revoked already.");
        work.Database.Remove(token);
        await work.CommitAsync("Revoked an API token", new(token.Account.UserName!));
    }

    public async Task<Guid> SaveSiteAsync(SiteSummary site)
    {
        await using var work = await guard.WriteAsync(Deed.Administer);
        var row = site.Id == Guid.Empty ? work.Database.Add(new Site()).Entity : await work.Database.Sites.FindAsync(site.Id) ?? throw Work.Hidden("site");
        row.Supersede(site.Version);
        (row.Name, row.TimeZone) = (UserText.Name(site.Name, "the site a name", longest: 60), TimeZoneInfo.TryFindSystemTimeZoneById(site.TimeZone, out var zone) ? zone.Id : throw new InputException("Choose the site's time zone."));
        foreach (var visit in await work.Database.Visits.Where(visit => visit.Participant.Centre!.SiteId == row.Id && visit.DoneAt == null).ToListAsync())
        {
            visit.On(visit.DueOn, row.TimeZone);
        }

        await work.CommitAsync(site.Id == Guid.Empty ? "Made a site" : "Changed a site", new(row.Name), taken: $"There is already a site called {row.Name}.");
        return row.Id;
    }

    public async Task PlaceStationAsync(Guid stationId, Guid? siteId)
    {
        await using var work = await guard.WriteAsync(Deed.Administer);
        var station = await work.Database.Stations.FindAsync(stationId) ?? throw Work.Hidden("station");
        station.SiteId = siteId is null ? null : (await work.Database.Sites.FindAsync(siteId) ?? throw Work.Hidden("site")).Id;
        await work.CommitAsync("Placed a station", new(station.Name));
    }

    private static async Task<Account> AccountAsync(Work work, string id) => await work.Database.Users.Include(row => row.Memberships).SingleOrDefaultAsync(row => row.Id == id) ?? throw Work.Hidden("account");
}
