using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace AoBci.Server.Data.Migrations
{
    /// <summary>Apart from the tables, since SQLite rebuilds those at the end of a migration, which drops their triggers.</summary>
    internal partial class StudyGuards : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder) => migrationBuilder.Sql(
            """
            UPDATE AspNetUsers SET Roles = 'All', Everywhere = 1;
            UPDATE Sessions SET Review = 'Open';
            CREATE TRIGGER AuditIsNeverChanged BEFORE UPDATE ON Audit BEGIN SELECT RAISE(ABORT, 'The audit trail is append-only.'); END;
            CREATE TRIGGER AuditIsNeverDeleted BEFORE DELETE ON Audit BEGIN SELECT RAISE(ABORT, 'The audit trail is append-only.'); END;
            CREATE TRIGGER ArmIsDrawnOnce BEFORE UPDATE OF Arm ON Participants WHEN OLD.Arm IS NOT NULL AND NEW.Arm IS NOT OLD.Arm BEGIN SELECT RAISE(ABORT, 'An allocation is never redone.'); END;
            """);

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder) =>
            migrationBuilder.Sql("DROP TRIGGER AuditIsNeverChanged; DROP TRIGGER AuditIsNeverDeleted; DROP TRIGGER ArmIsDrawnOnce;");
    }
}
