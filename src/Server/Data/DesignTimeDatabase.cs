using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;

namespace AoBci.Server.Data;

/// <summary>Lets <c>dotnet ef</c> write migrations without touching a data folder.</summary>
internal sealed class DesignTimeDatabase : IDesignTimeDbContextFactory<Database>
{
    public Database CreateDbContext(string[] args) => new(new DbContextOptionsBuilder<Database>().UseSqlite("Data Source=:memory:").Options);
}
