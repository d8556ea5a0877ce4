using AoBci.Web.Studies;

namespace AoBci.Web.Administration;

internal interface IAdministration
{
    Task<IReadOnlyList<AccountDraft>> AccountsAsync();

    /// <summary>Every study's title and sites, and nothing of its participants.</summary>
    Task<IReadOnlyList<(Guid Id, string Title, IReadOnlyList<CentreSummary> Centres)>> StudiesAsync();

    /// <returns>The account's id. A new one has no password until <see cref="ResetAsync"/>.</returns>
    Task<string> SaveAccountAsync(AccountDraft account, string reason);

    /// <summary>Removes the password and the authenticator, and signs the account out everywhere.</summary>
    /// <returns>The code with which its owner chooses a new password. It is shown once.</returns>
    Task<string> ResetAsync(string accountId);

    Task UnlockAsync(string accountId);

    Task<IReadOnlyList<TokenSummary>> TokensAsync();

    /// <returns>The token. It is shown once.</returns>
    Task<string> IssueTokenAsync(string accountId, string name);

    Task RevokeTokenAsync(Guid tokenId);

    /// <param name="site">With an empty id for a new one.</param>
    Task<Guid> SaveSiteAsync(SiteSummary site);

    /// <param name="siteId">Null for a station that every site may use.</param>
    Task PlaceStationAsync(Guid stationId, Guid? siteId);
}
