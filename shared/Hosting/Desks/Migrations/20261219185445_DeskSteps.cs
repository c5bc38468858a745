using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace SupplyChainAgents.Hosting.Desks.Migrations
{
    /// <inheritdoc />
    public partial class DeskSteps : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.AddColumn<int>(
                name: "written",
                table: "desks",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.CreateTable(
                name: "desk_steps",
                columns: table => new
                {
                    run = table.Column<string>(type: "text", nullable: false),
                    attempt = table.Column<int>(type: "integer", nullable: false),
                    batch = table.Column<int>(type: "integer", nullable: false),
                    party = table.Column<string>(type: "text", nullable: false),
                    version = table.Column<int>(type: "integer", nullable: false),
                    additions = table.Column<byte[]>(type: "bytea", nullable: true),
                    filed = table.Column<byte[]>(type: "bytea", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_desk_steps", x => new { x.run, x.attempt, x.batch, x.party, x.version });
                });

            // Without a default, a replica of the older release that is still running cannot write a desk behind the newer ones' backs.
            migrationBuilder.Sql("UPDATE desks SET written = version; ALTER TABLE desks ALTER written DROP DEFAULT");

            // The values come compressed. They stay in their row while it fits a page, which spares each step the writes to a second table.
            migrationBuilder.Sql(
                """
                ALTER TABLE desks SET (toast_tuple_target = 8160), ALTER desk SET STORAGE EXTERNAL;
                ALTER TABLE desk_steps SET (toast_tuple_target = 8160), ALTER additions SET STORAGE EXTERNAL, ALTER filed SET STORAGE EXTERNAL;
                ALTER TABLE receipts SET (toast_tuple_target = 8160), ALTER answer SET STORAGE EXTERNAL;
                """);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "desk_steps");

            migrationBuilder.DropColumn(
                name: "written",
                table: "desks");
        }
    }
}
