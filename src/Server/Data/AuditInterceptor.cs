using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace AoBci.Server.Data;

/// <summary>Refuses to save a change without its audit entry, so that no service can forget one.</summary>
internal sealed class AuditInterceptor : SaveChangesInterceptor
{
    public override InterceptionResult<int> SavingChanges(DbContextEventData eventData, InterceptionResult<int> result)
    {
        RequireEntry(eventData.Context);
        return result;
    }

    public override ValueTask<InterceptionResult<int>> SavingChangesAsync(
        DbContextEventData eventData,
        InterceptionResult<int> result,
        CancellationToken cancellationToken = default)
    {
        RequireEntry(eventData.Context);
        return ValueTask.FromResult(result);
    }

    private static void RequireEntry(DbContext? database)
    {
        var rows = database?.ChangeTracker.Entries().ToList() ?? [];
        if (rows.Exists(row => row is { Entity: AuditEntry, State: EntityState.Added }))
        {
            return;
        }

        if (rows.SelectMany(AuditWriter.ChangesOf).FirstOrDefault() is { } change)
        {
            throw new InvalidOperationException($"{change.Field} has no audit entry. Save it with SaveAuditedAsync.");
        }
    }
}
