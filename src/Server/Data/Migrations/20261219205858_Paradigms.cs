using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace AoBci.Server.Data.Migrations
{
    /// <inheritdoc />
    internal partial class Paradigms : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<int>(
                name: "Gold",
                table: "Sessions",
                type: "INTEGER",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "TrialsRun",
                table: "Sessions",
                type: "INTEGER",
                nullable: false,
                defaultValue: 0);

            // Earlier sessions counted only the trials that were decided.
            migrationBuilder.Sql("UPDATE Sessions SET TrialsRun = Trials");

            migrationBuilder.CreateTable(
                name: "Answers",
                columns: table => new
                {
                    SessionId = table.Column<Guid>(type: "TEXT", nullable: false),
                    Condition = table.Column<string>(type: "TEXT", nullable: false),
                    Question = table.Column<string>(type: "TEXT", nullable: false),
                    Rating = table.Column<int>(type: "INTEGER", nullable: false),
                    AnsweredAt = table.Column<DateTime>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Answers", x => new { x.SessionId, x.Condition, x.Question });
                    table.ForeignKey(
                        name: "FK_Answers_Sessions_SessionId",
                        column: x => x.SessionId,
                        principalTable: "Sessions",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Answers");

            migrationBuilder.DropColumn(
                name: "Gold",
                table: "Sessions");

            migrationBuilder.DropColumn(
                name: "TrialsRun",
                table: "Sessions");
        }
    }
}
