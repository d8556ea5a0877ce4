using AoBci.Core;
using AoBci.Server.Backups;
using AoBci.Server.Data;
using AoBci.Server.Tests.Harness;
using AoBci.Web.Clinical;
using AoBci.Web.Supervision;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace AoBci.Server.Tests;

public class MigrationTests
{
    [Fact]
    public async Task ASessionOfTheFirstDatabaseIsBackedUpAndKeepsItsResults()
    {
        using var folder = new TempFolder();
        var stop = TestContext.Current.CancellationToken;
        await using var database = new Database(new DbContextOptionsBuilder<Database>().UseSqlite($"Data Source={folder.PathOf("aobci.db")};Pooling=false").Options);
        await database.GetService<IMigrator>().MigrateAsync("Initial", stop);
        await database.Database.ExecuteSqlRawAsync(
            """
            INSERT INTO Participants (Id, Code, Side, Simulated, CreatedAt) VALUES ('00000000-0000-0000-0000-000000000001', 'SIM-1', 'Left', 1, '2026-12-19');
            INSERT INTO AspNetUsers (Id, UserName, EmailConfirmed, PhoneNumberConfirmed, TwoFactorEnabled, LockoutEnabled, AccessFailedCount) VALUES ('1', 'admin', 0, 0, 0, 1, 0);
            INSERT INTO Stations (Id, Name) VALUES ('00000000-0000-0000-0000-000000000002', 'Room');
            INSERT INTO Protocols (Id, Key, Version, Title, Json, CreatedAt) VALUES ('00000000-0000-0000-0000-000000000003', 'hand-bci', 1, 'Hands', '', '2026-12-19');
            INSERT INTO Sessions (Id, ParticipantId, StationId, ProtocolId, Source, DecoderKey, StartedAt, Status, DurationSeconds, Trials, Correct)
            VALUES ('00000000-0000-0000-0000-000000000004', '00000000-0000-0000-0000-000000000001', '00000000-0000-0000-0000-000000000002',
                    '00000000-0000-0000-0000-000000000003', 'Simulated', '', '2026-12-19', 'Completed', 995, 140, 107);
            """,
            stop);

        await database.UpgradeAsync(folder.PathOf("backups"));
        await database.UpgradeAsync(folder.PathOf("backups"));

        await using var before = new Database(new DbContextOptionsBuilder<Database>().UseSqlite(DatabaseCopy.ConnectionTo(Assert.Single(Directory.GetFiles(folder.PathOf("backups"))))).Options);
        Assert.EndsWith("Initial", Assert.Single(await before.Database.GetAppliedMigrationsAsync(stop)));
        Assert.Equal(107, await before.Sessions.Select(row => row.Correct).SingleAsync(stop));

        var session = await database.Sessions.Include(row => row.Participant).SingleAsync(stop);
        Assert.Equal(("SIM-1", 140, 140, 107, null), (session.Participant.Code, session.TrialsRun, session.Trials, session.Correct, session.Gold));
        Assert.Equal(Web.Sessions.ReviewState.Open, session.Review);
        Assert.True(await database.Users.SingleAsync(stop) is { Roles: Web.Access.Roles.All, Everywhere: true });
        Assert.False(database.Database.HasPendingModelChanges());
    }

    [Fact]
    public async Task AStudyOfVersion020GainsItsHoldsTurnsOperatorsAndOrderOfVisits()
    {
        await using var clinic = new Clinic();
        await BackupReader.RestoreAsync(Checkout.PathOf("tests/fixtures/data-folder-0.2.0.zip"), clinic.DataFolder);
        var connection = DatabaseCopy.ConnectionTo(Path.Combine(clinic.DataFolder, "aobci.db"));
        await using var database = new Database(new DbContextOptionsBuilder<Database>().UseSqlite(connection).Options);
        database.Database.ExecuteSqlRaw(
            """
            INSERT INTO AdverseEvents (Id, Version, ParticipantId, "On", Description, Severity, Relation, Serious, Author, ResolvedOn)
            SELECT '00000000-0000-0000-0000-00000000000' || column1, 0, Id, '2026-12-19', column2, 'Severe', 'Related', column3, 'admin', column4
            FROM Participants, (VALUES (1, 'Open', 1, NULL), (2, 'Over', 1, '2026-12-19'), (3, 'Not serious', 0, NULL));
            UPDATE Sessions SET Concerns = 17;
            """);

        await clinic.StartServerAsync();

        Assert.Equal([0, 1], database.Visits.OrderBy(visit => visit.DueOn).Select(visit => visit.Position));
        Assert.Equal(0, Assert.Single(database.Turns).Turn);
        Assert.Equal(Clinic.UserName, Assert.Single(database.Operators.Select(row => row.Account.UserName)));
        Assert.True(Assert.Single(database.Studies).AllowsSelfSignOff);
        Assert.Equal(Concerns.AdverseEvent | Concerns.CutShort, Assert.Single(database.Sessions).Concerns);

        // Nobody was asked then whether it was a seizure, so whoever clears the hold is.
        var records = clinic.Get<IClinicalRecords>();
        var held = Assert.Single((await records.HoldsAsync()).Events);
        Assert.Equal("Open", held.Description);
        await Assert.ThrowsAsync<InputException>(() => records.ClearHoldAsync(held.Id, held.Version, null, "Seen"));
        await records.ClearHoldAsync(held.Id, held.Version, YesNo.Yes, "Seen");
        Assert.Null(Assert.Single(database.Participants).ScreenedOn);
    }
}
