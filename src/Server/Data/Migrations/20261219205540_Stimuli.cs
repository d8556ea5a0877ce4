using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace AoBci.Server.Data.Migrations
{
    /// <inheritdoc />
    internal partial class Stimuli : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "Stimuli",
                columns: table => new
                {
                    Id = table.Column<string>(type: "TEXT", nullable: false),
                    Name = table.Column<string>(type: "TEXT", nullable: false, collation: "NOCASE"),
                    Side = table.Column<string>(type: "TEXT", nullable: true),
                    Pictures = table.Column<int>(type: "INTEGER", nullable: false),
                    FramesPerPicture = table.Column<int>(type: "INTEGER", nullable: false),
                    CreatedAt = table.Column<DateTime>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Stimuli", x => x.Id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Stimuli_Name",
                table: "Stimuli",
                column: "Name",
                unique: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Stimuli");
        }
    }
}
