using System.Collections.Concurrent;
using System.Security.Claims;
using AoBci.Server.Data;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Access;

/// <summary>Cuts the pages and downloads of an account that is disabled or reset, and of a token that is revoked.</summary>
internal sealed class OpenConnections(IDbContextFactory<Database> databases) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(15);

    private readonly ConcurrentDictionary<HttpContext, ClaimsPrincipal> _open = new();

    /// <summary>Middleware, after authorisation has settled who is asking.</summary>
    public async Task TrackAsync(HttpContext visit, RequestDelegate next)
    {
        visit.RequestServices.GetRequiredService<Caller>().Principal = visit.User;
        if (visit.User.HasClaim(claim => claim.Type == ClaimTypes.NameIdentifier))
        {
            _open[visit] = visit.User;
        }

        try
        {
            await next(visit);
        }
        finally
        {
            // The server reuses a context, so one that has been let go must never be aborted.
            lock (_open)
            {
                _open.TryRemove(visit, out _);
            }
        }
    }

    public async Task CutLapsedAsync()
    {
        await using var database = await databases.CreateDbContextAsync();
        foreach (var (visit, principal) in _open)
        {
            if (await Rights.OfAsync(database, principal) is null)
            {
                lock (_open)
                {
                    (_open.TryRemove(KeyValuePair.Create(visit, principal)) ? visit : null)?.Abort();
                }
            }
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await CutLapsedAsync();
            }
            catch (System.Data.Common.DbException)
            {
                // The next round tries again, and meanwhile every service still checks for itself.
            }
        }
    }
}
