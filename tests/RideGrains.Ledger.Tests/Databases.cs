using RideGrains.Ledger.Sql;
using RideGrains.Ledger.Tests;

[assembly: AssemblyFixture(typeof(Databases))]

namespace RideGrains.Ledger.Tests;

public enum Engine
{
    Sqlite,
    Postgres,
}

/// <summary>Gives each test an empty database. One PostgreSQL serves them all, and starts when the first asks for it.</summary>
public sealed class Databases : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly SharedPostgres _postgres = new();

    public static TheoryData<Engine> Engines => [Engine.Sqlite, Engine.Postgres];

    public async Task<LedgerDatabase> New(Engine engine)
    {
        LedgerDatabase database =
            engine == Engine.Sqlite
                ? await SqliteLedger.Create(Directory.CreateDirectory(Path.Combine(_folder.Root, $"{Guid.NewGuid()}")).FullName)
                : new PostgresLedger(await NewPostgresSchema());
        await database.Migrate();
        return database;
    }

    /// <inheritdoc cref="SharedPostgres.NewSchema"/>
    public Task<string> NewPostgresSchema() => _postgres.NewSchema();

    public void Dispose()
    {
        _postgres.Dispose();
        _folder.Dispose();
    }
}
