using AoBci.Server.Data;
using Microsoft.EntityFrameworkCore;

namespace AoBci.Server.Tests.Safety;

/// <summary>Makes the writing of audit entries fail, as a crash or a full disk might just after a change.</summary>
internal sealed class AuditFault : IDisposable
{
    private readonly Database _database;

    public AuditFault(IDbContextFactory<Database> databases)
    {
        _database = databases.CreateDbContext();
        _database.Database.ExecuteSqlRaw(
            """
            CREATE TABLE AuditFault (IsOn INTEGER);
            INSERT INTO AuditFault VALUES (0);
            CREATE TRIGGER AuditFails BEFORE INSERT ON Audit WHEN (SELECT IsOn FROM AuditFault)
            BEGIN SELECT RAISE(ABORT, 'The entry could not be written.'); END;
            """);
    }

    public void Switch(bool on) => _database.Database.ExecuteSql($"UPDATE AuditFault SET IsOn = {on}");

    public void Dispose() => _database.Dispose();
}
