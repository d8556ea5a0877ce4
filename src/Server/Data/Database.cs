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

    public DbSet<Site> Sites => Set<Site>();

    public DbSet<Study> Studies => Set<Study>();

    public DbSet<Centre> Centres => Set<Centre>();

    public DbSet<Membership> Memberships => Set<Membership>();

    public DbSet<ApiToken> ApiTokens => Set<ApiToken>();

    public DbSet<OpenBlock> Blocks => Set<OpenBlock>();

    public DbSet<StoredIdentity> Identities => Set<StoredIdentity>();

    public DbSet<Visit> Visits => Set<Visit>();

    public DbSet<Note> Notes => Set<Note>();

    public DbSet<AdverseEvent> AdverseEvents => Set<AdverseEvent>();

    public DbSet<OutcomeScore> Scores => Set<OutcomeScore>();

    public DbSet<StationMontage> Montages => Set<StationMontage>();

    public DbSet<Deviation> Deviations => Set<Deviation>();

    public DbSet<SessionOperator> Operators => Set<SessionOperator>();

    public DbSet<CounterbalancingTurn> Turns => Set<CounterbalancingTurn>();

    public DbSet<AuditEntry> Audit => Set<AuditEntry>();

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

    /// <param name="backups">The folder for a copy of the database as it was, if it has to change.</param>
    /// <exception cref="InputException">A later release has changed the database.</exception>
    public async Task UpgradeAsync(string? backups = null)
    {
        var applied = (await Database.GetAppliedMigrationsAsync()).ToList();
        if (applied.Except(Database.GetMigrations()).Any())
        {
            throw new InputException("The data folder was last used by a newer AoBciWeb. Use that version, so that nothing is damaged.");
        }

        if (backups is not null && applied.Count > 0 && Database.GetMigrations().Except(applied).Any())
        {
            DatabaseCopy.Write(Database.GetDbConnection().DataSource, Path.Combine(Directory.CreateDirectory(backups).FullName, $"aobci-{DateTime.UtcNow:yyyyMMdd-HHmmss-fff}-before-{Software.Version.Split('+')[0]}.db"));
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
        MapStudies(builder);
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

            session.Property(row => row.Concerns).HasConversion<int>();
            session.HasIndex(row => new { row.Review, row.Concerns, row.StartedAt, row.Status, row.ParticipantId }).IsDescending(false, true, false, false, false);
            session.HasIndex(row => new { row.ParticipantId, row.StartedAt });
            session.HasOne(row => row.Visit).WithMany(row => row.Sessions).OnDelete(DeleteBehavior.Restrict);
            // Nothing may take a session with it.
            session.HasOne(row => row.Participant).WithMany(row => row.Sessions).OnDelete(DeleteBehavior.Restrict);
            session.HasOne(row => row.Station).WithMany().OnDelete(DeleteBehavior.Restrict);
            session.HasOne(row => row.Protocol).WithMany().OnDelete(DeleteBehavior.Restrict);
        });
    }

    private static void MapStudies(ModelBuilder builder)
    {
        builder.Entity<Site>().Property(row => row.Name).UseCollation("NOCASE");
        builder.Entity<Site>().HasIndex(row => row.Name).IsUnique();
        builder.Entity<Study>().Property(row => row.Title).UseCollation("NOCASE");
        builder.Entity<Study>().HasIndex(row => row.Title).IsUnique();
        builder.Entity<Centre>().HasIndex(row => new { row.StudyId, row.SiteId }).IsUnique();
        builder.Entity<Participant>().HasOne(row => row.Centre).WithMany().OnDelete(DeleteBehavior.Restrict);
        builder.Entity<OpenBlock>().HasKey(row => new { row.StudyId, row.Stratum });
        builder.Entity<StoredIdentity>().HasKey(row => row.ParticipantId);
        builder.Entity<StoredIdentity>().HasOne(row => row.Participant).WithOne().HasForeignKey<StoredIdentity>(row => row.ParticipantId);
        builder.Entity<Visit>().HasIndex(row => new { row.DoneAt, row.OpensAt, row.ClosesAt, row.ParticipantId });
        builder.Entity<Visit>().HasIndex(row => new { row.ParticipantId, row.DoneAt, row.ClosesAt });
        builder.Entity<OutcomeScore>().HasIndex(row => new { row.ParticipantId, row.Scale, row.On }).IsUnique();
        builder.Entity<StationMontage>().HasKey(row => new { row.StationId, row.Amplifier });
        builder.Entity<SessionOperator>().HasKey(row => new { row.SessionId, row.AccountId });
        builder.Entity<CounterbalancingTurn>().HasKey(row => new { row.ProtocolKey, row.Source, row.ParticipantId });
        builder.Entity<CounterbalancingTurn>()
            .HasIndex(row => new { row.ProtocolKey, row.Source, row.Turn })
            .IsUnique();
        builder.Entity<ApiToken>().HasIndex(row => row.Hash);
        builder.Entity<AuditEntry>().HasKey(row => row.Number);
        builder.Entity<AuditEntry>().Property(row => row.Number).ValueGeneratedNever();
        builder.Entity<AuditEntry>().HasIndex(row => row.ParticipantId);
    }

    // SQLite stores no time zone.
    private sealed class UtcConverter() : ValueConverter<DateTime, DateTime>(time => time, stored => DateTime.SpecifyKind(stored, DateTimeKind.Utc));
}
