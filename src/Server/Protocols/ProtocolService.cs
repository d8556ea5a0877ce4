using AoBci.Core;
using AoBci.Core.Protocols;
using AoBci.Server.Data;
using AoBci.Server.Stimuli;
using AoBci.Web.Protocols;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Protocols;

internal sealed class ProtocolService(IDbContextFactory<Database> databases, StimulusLibrary library, TimeProvider time)
{
    public async Task<IReadOnlyList<ProtocolSummary>> ListAsync()
    {
        await using var database = await databases.CreateDbContextAsync();
        var latest = await database.Protocols
            .Where(row => !database.Protocols.Any(other => other.Key == row.Key && other.Version > row.Version))
            .OrderBy(row => row.Title).ToListAsync();
        return [.. latest.Select(row => new ProtocolSummary(row.Id, row.Version, ProtocolJson.Parse(row.Json, row.Title)))];
    }

    /// <param name="who">For the audit trail.</param>
    public Task<Guid> SaveAsync(Protocol protocol, string who)
    {
        if (Presets.Find(protocol.Id) is { } preset && ProtocolJson.Write(preset) != ProtocolJson.Write(protocol))
        {
            throw new InputException(
                $"The id {protocol.Id} belongs to a preset, which stays as published. "
                + "Give your protocol an id and a title of its own.");
        }

        return StoreAsync(protocol, who);
    }

    /// <summary>A preset that a release has changed becomes a new version, like any other protocol.</summary>
    public async Task StorePresetsAsync()
    {
        foreach (var preset in Presets.All)
        {
            await StoreAsync(preset, AuditWriter.Server);
        }
    }

    private async Task<Guid> StoreAsync(Protocol protocol, string who)
    {
        ProtocolRules.Check(protocol);

        // Not one of the rules, for a protocol that is stored already must still open.
        Rule.Require(!protocol.Title.Any(char.IsControl), "title", "must be on one line, with no tab or other control character");
        return await library.HoldingAsync(protocol, () => AddVersionAsync(protocol, who));
    }

    private async Task<Guid> AddVersionAsync(Protocol protocol, string who)
    {
        var json = ProtocolJson.Write(protocol);
        await using var database = await databases.CreateDbContextAsync();
        var latest = await database.Protocols.Where(row => row.Key == protocol.Id).OrderByDescending(row => row.Version).FirstOrDefaultAsync();
        if (latest?.Json == json)
        {
            return latest.Id;
        }

        var added = database.Add(new ProtocolVersion { Key = protocol.Id, Version = (latest?.Version ?? 0) + 1, Title = protocol.Title, Json = json }).Entity;
        await database.SaveAuditedAsync(
            time.GetUtcNow().UtcDateTime,
            who,
            $"Saved version {added.Version} of a protocol",
            new AuditSubject(protocol.Title),
            taken: "Someone else has just saved a version of this protocol. Look at theirs, then save again.");
        return added.Id;
    }
}
