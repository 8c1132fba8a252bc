using Npgsql;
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
    private readonly Lazy<Task<PostgresServer>> _postgres = new(() => new PostgresServer().Start());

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

    /// <summary>The connection string of a schema that has no tables.</summary>
    public async Task<string> NewPostgresSchema()
    {
        PostgresServer.SkipIfAbsent();
        var server = await _postgres.Value;
        var schema = $"test_{Guid.NewGuid():N}";
        await using var source = NpgsqlDataSource.Create(server.Connection);
        await using var command = source.CreateCommand($"CREATE SCHEMA {schema}");
        await command.ExecuteNonQueryAsync();
        return $"{server.Connection};Search Path={schema}";
    }

    public void Dispose()
    {
        if (_postgres is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            _postgres.Value.Result.Dispose();
        }

        _folder.Dispose();
    }
}
