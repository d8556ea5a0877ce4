using System.Reflection;
using System.Text.Json;
using AoBci.Core;
using AoBci.Web.Audit;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;

namespace AoBci.Server.Data;

/// <summary>Saves a change and its audit entry together or not at all. Old and new values are read off the change itself, so none can be forgotten.</summary>
internal static class AuditWriter
{
    public const string Server = "(server)";

    private const string Withheld = "(not shown)";

    /// <summary>Joins a transaction that is open, and otherwise has its own.</summary>
    /// <param name="taken">What to say if a name or code is in use.</param>
    public static async Task SaveAuditedAsync(this Database database, DateTime at, string who, string action, AuditSubject subject, string reason = "", string? taken = null)
    {
        // A write transaction shuts out every other writer, which keeps the chain a single line.
        await using var own = database.Database.CurrentTransaction is null ? await database.Database.BeginTransactionAsync() : null;
        var last = await database.Audit.OrderByDescending(row => row.Number).Select(row => new { row.Number, row.Hash }).FirstOrDefaultAsync();
        var entry = new AuditEntry
        {
            Number = (last?.Number ?? 0) + 1,
            At = at,
            Who = who,
            Action = action,
            Subject = subject.Name,
            ParticipantId = subject.ParticipantId,
            StudyId = subject.StudyId,
            Changes = JsonSerializer.Serialize(database.ChangeTracker.Entries().SelectMany(ChangesOf).ToList(), StoredJson.Options),
            Reason = reason,
        };
        entry.Seal(last?.Hash ?? "");
        database.Add(entry);
        await database.SaveUnlessTakenAsync(taken ?? "Someone else has just done the same. Load the page again.");
        await (own?.CommitAsync() ?? Task.CompletedTask);
    }

    /// <summary>What an audit entry would list for this row.</summary>
    public static IEnumerable<AuditLine.Change> ChangesOf(EntityEntry entry) =>
        from property in entry.State is EntityState.Unchanged or EntityState.Detached ? [] : entry.Properties
        where !entry.Metadata.ClrType.IsDefined(typeof(UnauditedAttribute))
        let member = property.Metadata.PropertyInfo
        let unaudited = member?.GetCustomAttribute<UnauditedAttribute>()
        where member is { Name: not ("Id" or "CreatedAt") } && unaudited?.Named != false && IsPlain(member)
        let before = entry.State == EntityState.Added ? null : Words(property.OriginalValue)
        let after = entry.State == EntityState.Deleted ? null : Words(property.CurrentValue)
        where before != after
        select new AuditLine.Change($"{entry.Metadata.ClrType.Name.Replace("Stored", "").Replace("Record", "")}.{member.Name}", Shown(before, unaudited), Shown(after, unaudited));

    // Identity's own types hold hashes and keys, and cannot be marked.
    private static bool IsPlain(PropertyInfo member) =>
        member.DeclaringType?.Assembly == typeof(AuditWriter).Assembly || member.Name is nameof(IdentityUser.UserName) or nameof(IdentityUser.TwoFactorEnabled);

    private static string? Shown(string? value, UnauditedAttribute? unaudited) => unaudited is null || value is null ? value : Withheld;

    private static string? Words(object? value) => value switch
    {
        null or "" => null,
        DateOnly day => $"{day:yyyy-MM-dd}",
        DateTime time => $"{time:u}",
        _ => $"{value}",
    };
}
