using AoBci.Core;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace AoBci.Server.Data;

/// <summary>People, protocols and results. Samples stay in the session files.</summary>
internal sealed class Database(DbContextOptions<Database> options) : IdentityDbContext<Account>(options)
{
    private const int UniqueConstraintFailed = 2067;

    public DbSet<Participant> Participants => Set<Participant>();

    public DbSet<Station> Stations => Set<Station>();

    public DbSet<ProtocolVersion> Protocols => Set<ProtocolVersion>();

    public DbSet<SessionRecord> Sessions => Set<SessionRecord>();

    public DbSet<SavedDecoder> Decoders => Set<SavedDecoder>();

    public DbSet<StimulusRecord> Stimuli => Set<StimulusRecord>();

    public DbSet<StoredAnswer> Answers => Set<StoredAnswer>();

    public DbSet<AnalysisRecord> Analyses => Set<AnalysisRecord>();

    /// <summary>Saves, leaving it to the database to notice a duplicate, since two people may add the same thing at once.</summary>
    public async Task SaveUnlessTakenAsync(string takenMessage)
    {
        try
        {
            await SaveChangesAsync();
        }
        catch (DbUpdateException fault) when (fault.InnerException is SqliteException { SqliteExtendedErrorCode: UniqueConstraintFailed })
        {
            throw new InputException(takenMessage, fault);
        }
    }

    /// <exception cref="InputException">A later release has changed the database.</exception>
    public async Task UpgradeAsync()
    {
        if ((await Database.GetAppliedMigrationsAsync()).Except(Database.GetMigrations()).Any())
        {
            throw new InputException("The data folder was last used by a newer AoBciWeb. Use that version, so that nothing is damaged.");
        }

        await Database.MigrateAsync();
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<Enum>().HaveConversion<string>();
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();
    }

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.Entity<Participant>(participant =>
        {
            participant.Property(row => row.Code).UseCollation("NOCASE");
            participant.HasIndex(row => row.Code).IsUnique();
        });
        builder.Entity<Station>(station =>
        {
            station.Property(row => row.Name).UseCollation("NOCASE");
            station.HasIndex(row => row.Name).IsUnique();
            station.HasIndex(row => row.TokenHash);
        });
        builder.Entity<StimulusRecord>(stimulus =>
        {
            stimulus.Property(row => row.Name).UseCollation("NOCASE");
            stimulus.HasIndex(row => row.Name).IsUnique();
        });
        builder.Entity<ProtocolVersion>().HasIndex(row => new { row.Key, row.Version }).IsUnique();
        builder.Entity<SavedDecoder>().HasKey(row => new { row.SessionId, row.Name });
        builder.Entity<StoredAnswer>().HasKey(row => new { row.SessionId, row.Condition, row.Question });
        builder.Entity<AnalysisRecord>(analysis =>
        {
            analysis.HasIndex(row => new { row.SessionId, row.Number }).IsUnique();
            analysis.HasIndex(row => row.State);
        });
        builder.Entity<SessionRecord>(session =>
        {
            session.HasIndex(row => row.StartedAt);
            session.HasIndex(row => row.Status);

            // Nothing may take a session with it.
            session.HasOne(row => row.Participant).WithMany(row => row.Sessions).OnDelete(DeleteBehavior.Restrict);
            session.HasOne(row => row.Station).WithMany().OnDelete(DeleteBehavior.Restrict);
            session.HasOne(row => row.Protocol).WithMany().OnDelete(DeleteBehavior.Restrict);
        });
    }

    // SQLite stores no time zone.
    private sealed class UtcConverter() : ValueConverter<DateTime, DateTime>(time => time, stored => DateTime.SpecifyKind(stored, DateTimeKind.Utc));
}
