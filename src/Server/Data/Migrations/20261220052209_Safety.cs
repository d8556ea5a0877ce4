using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace AoBci.Server.Data.Migrations
{
    /// <inheritdoc />
    internal partial class Safety : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<int>(
                name: "Position",
                table: "Visits",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<bool>(
                name: "AllowsSelfSignOff",
                table: "Studies",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "Clearance",
                table: "AdverseEvents",
                type: "TEXT",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "HoldsSessions",
                table: "AdverseEvents",
                type: "INTEGER",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "Seizure",
                table: "AdverseEvents",
                type: "TEXT",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "Deviations",
                columns: table => new
                {
                    Id = table.Column<Guid>(type: "TEXT", nullable: false),
                    ParticipantId = table.Column<Guid>(type: "TEXT", nullable: false),
                    VisitId = table.Column<Guid>(type: "TEXT", nullable: true),
                    SessionId = table.Column<Guid>(type: "TEXT", nullable: true),
                    At = table.Column<DateTime>(type: "TEXT", nullable: false),
                    Rule = table.Column<string>(type: "TEXT", nullable: false),
                    Description = table.Column<string>(type: "TEXT", nullable: false),
                    Reason = table.Column<string>(type: "TEXT", nullable: false),
                    Author = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Deviations", x => x.Id);
                    table.ForeignKey(
                        name: "FK_Deviations_Participants_ParticipantId",
                        column: x => x.ParticipantId,
                        principalTable: "Participants",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                    table.ForeignKey(
                        name: "FK_Deviations_Sessions_SessionId",
                        column: x => x.SessionId,
                        principalTable: "Sessions",
                        principalColumn: "Id");
                    table.ForeignKey(
                        name: "FK_Deviations_Visits_VisitId",
                        column: x => x.VisitId,
                        principalTable: "Visits",
                        principalColumn: "Id");
                });

            migrationBuilder.CreateTable(
                name: "Operators",
                columns: table => new
                {
                    SessionId = table.Column<Guid>(type: "TEXT", nullable: false),
                    AccountId = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Operators", x => new { x.SessionId, x.AccountId });
                    table.ForeignKey(
                        name: "FK_Operators_AspNetUsers_AccountId",
                        column: x => x.AccountId,
                        principalTable: "AspNetUsers",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                    table.ForeignKey(
                        name: "FK_Operators_Sessions_SessionId",
                        column: x => x.SessionId,
                        principalTable: "Sessions",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "Turns",
                columns: table => new
                {
                    ProtocolKey = table.Column<string>(type: "TEXT", nullable: false),
                    Source = table.Column<string>(type: "TEXT", nullable: false),
                    ParticipantId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Turn = table.Column<int>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Turns", x => new { x.ProtocolKey, x.Source, x.ParticipantId });
                    table.ForeignKey(
                        name: "FK_Turns_Participants_ParticipantId",
                        column: x => x.ParticipantId,
                        principalTable: "Participants",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Deviations_ParticipantId",
                table: "Deviations",
                column: "ParticipantId");

            migrationBuilder.CreateIndex(
                name: "IX_Deviations_SessionId",
                table: "Deviations",
                column: "SessionId");

            migrationBuilder.CreateIndex(
                name: "IX_Deviations_VisitId",
                table: "Deviations",
                column: "VisitId");

            migrationBuilder.CreateIndex(
                name: "IX_Operators_AccountId",
                table: "Operators",
                column: "AccountId");

            migrationBuilder.CreateIndex(
                name: "IX_Turns_ParticipantId",
                table: "Turns",
                column: "ParticipantId");

            migrationBuilder.CreateIndex(
                name: "IX_Turns_ProtocolKey_Source_Turn",
                table: "Turns",
                columns: new[] { "ProtocolKey", "Source", "Turn" },
                unique: true);

            // A study keeps the rule that it began with.
            migrationBuilder.Sql("UPDATE Studies SET AllowsSelfSignOff = 1;");

            migrationBuilder.Sql("UPDATE AdverseEvents SET HoldsSessions = 1 WHERE Serious AND ResolvedOn IS NULL;");

            // An adverse event stays the gravest concern, so its flag moves from 16 to 64, above two new ones.
            migrationBuilder.Sql("UPDATE Sessions SET Concerns = Concerns - 16 + 64 WHERE Concerns & 16;");

            // Visits are ranked by their arm's place in the allocation, then by their day. One day's visits share a place.
            migrationBuilder.Sql(
                """
                UPDATE Visits SET Position = ranked.Position
                FROM (
                    SELECT visit.Id, dense_rank() OVER (
                        PARTITION BY visit.ParticipantId
                        ORDER BY instr(', then ' || person.Arm || ', then ', ', then ' || visit.Arm || ', then '), visit.DueOn
                    ) - 1 AS Position
                    FROM Visits visit JOIN Participants person ON person.Id = visit.ParticipantId
                ) ranked
                WHERE ranked.Id = Visits.Id;
                """);

            // A turn used to be counted afresh, as the number of participants who began the protocol earlier.
            migrationBuilder.Sql(
                """
                INSERT INTO Turns (ProtocolKey, Source, ParticipantId, Turn)
                SELECT protocol.Key, session.Source, session.ParticipantId, row_number() OVER (
                    PARTITION BY protocol.Key, session.Source ORDER BY min(session.StartedAt), session.ParticipantId
                ) - 1
                FROM Sessions session JOIN Protocols protocol ON protocol.Id = session.ProtocolId
                GROUP BY protocol.Key, session.Source, session.ParticipantId;
                """);

            // Only the audit trail said who ran a session. Each of these actions names the session after "session ".
            migrationBuilder.Sql(
                """
                INSERT OR IGNORE INTO Operators (SessionId, AccountId)
                SELECT session.Id, account.Id
                FROM Audit entry
                JOIN Sessions session ON session.Id = upper(substr(entry.Action, instr(entry.Action, 'session ') + 8, 36))
                JOIN AspNetUsers account ON account.UserName = entry.Who
                WHERE entry.Action LIKE 'Started session %' OR entry.Action LIKE 'Continued session %'
                    OR entry.Action LIKE 'Imported session %' OR entry.Action LIKE 'Resume of session %';
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Deviations");

            migrationBuilder.DropTable(
                name: "Operators");

            migrationBuilder.DropTable(
                name: "Turns");

            migrationBuilder.DropColumn(
                name: "Position",
                table: "Visits");

            migrationBuilder.DropColumn(
                name: "AllowsSelfSignOff",
                table: "Studies");

            migrationBuilder.DropColumn(
                name: "Clearance",
                table: "AdverseEvents");

            migrationBuilder.DropColumn(
                name: "HoldsSessions",
                table: "AdverseEvents");

            migrationBuilder.DropColumn(
                name: "Seizure",
                table: "AdverseEvents");
        }
    }
}
