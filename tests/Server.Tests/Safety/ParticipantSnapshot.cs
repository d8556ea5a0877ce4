using System.Text;
using AoBci.Server.Data;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Tests.Safety;

/// <summary>
/// Every stored value about one participant, read with plain SQL and so without the product's own view of it.
/// </summary>
internal sealed record ParticipantSnapshot(long AuditEntries, string Rows)
{
    private const string Query =
        """
        SELECT count(*) FROM Audit WHERE ParticipantId = $id;
        SELECT * FROM Participants WHERE Id = $id;
        SELECT * FROM Sessions WHERE ParticipantId = $id ORDER BY Id;
        SELECT * FROM Visits WHERE ParticipantId = $id ORDER BY Id;
        SELECT * FROM AdverseEvents WHERE ParticipantId = $id ORDER BY Id;
        SELECT * FROM Deviations WHERE ParticipantId = $id ORDER BY Id;
        SELECT * FROM Turns WHERE ParticipantId = $id;
        """;

    public static async Task<ParticipantSnapshot> TakeAsync(TrialSite site, Guid participantId)
    {
        await using var database = site.Get<IDbContextFactory<Database>>().CreateDbContext();
        await database.Database.OpenConnectionAsync();
        await using var command = new SqliteCommand(Query, (SqliteConnection)database.Database.GetDbConnection());
        command.Parameters.AddWithValue("$id", participantId);
        await using var reader = await command.ExecuteReaderAsync();
        await reader.ReadAsync();
        var entries = reader.GetInt64(0);

        var rows = new StringBuilder();
        while (await reader.NextResultAsync())
        {
            while (await reader.ReadAsync())
            {
                rows.AppendJoin('|', Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)).AppendLine();
            }
        }

        return new ParticipantSnapshot(entries, rows.ToString());
    }
}
