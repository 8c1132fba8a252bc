using Microsoft.Data.Sqlite;
using RideGrains.Configuration;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Sqlite;
using RideGrains.Silo.Stores;

namespace RideGrains.Cli.Tests.Hosting;

/// <summary>What is copied, and what is refused. <see cref="StoredFormatTests"/> runs clusters on such copies.</summary>
public sealed class MigrateCommandTests : IClassFixture<SharedPostgres>, IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly SharedPostgres _postgres;

    public MigrateCommandTests(SharedPostgres postgres)
    {
        _postgres = postgres;
        foreach (var name in (string[])[SqliteStore.FileName, SqliteLedger.FileName])
        {
            File.Copy(StoredFormatTests.Fixture(2, name), Path.Combine(_folder.Root, name));
        }
    }

    [Fact]
    public async Task A_data_folder_moves_with_its_ledger_and_webhooks_and_is_not_changed()
    {
        await InLedgerFile(
            """
            INSERT INTO webhooks VALUES
                ('w1', 'https://example.org/hook', 'ride.completed', 'whsec_x', '2026-03-01T08:00:00.000Z', 1);
            INSERT INTO webhook_deliveries VALUES
                ('d1', 'w1', 'r', 'ride.completed', '{"é":1}', '2026-03-01T08:00:01.250Z', 2, NULL, NULL, 'timeout');
            """
        );
        var before = await File.ReadAllBytesAsync(Path.Combine(_folder.Root, SqliteLedger.FileName));
        var target = await _postgres.NewSchema();

        var run = await CliRun.Of("migrate", "--data-dir", _folder.Root, "--postgres", target, "--json");

        Assert.True(run.ExitCode == 0, run.Error);
        Assert.Equal(44, run.Json.GetProperty("records").GetInt32());
        Assert.Equal(4, run.Json.GetProperty("reminders").GetInt32());
        Assert.Equal(36.33m, run.Json.GetProperty("ledger").GetProperty("fares").GetDecimal());
        const string Delivery = """
            SELECT body FROM webhook_deliveries d JOIN webhooks w ON w.id = webhook
            WHERE active AND secret = 'whsec_x' AND d.created_at = '2026-03-01 08:00:01.25+00'
            """;
        Assert.Equal("""{"é":1}""", await PostgresServer.Sql(target, Delivery));
        Assert.Equal(before, await File.ReadAllBytesAsync(Path.Combine(_folder.Root, SqliteLedger.FileName)));

        var again = await CliRun.Of("migrate", "--data-dir", _folder.Root, "--postgres", target);
        Assert.Equal(2, again.ExitCode);
        Assert.Contains("store of a cluster already", again.Error);
    }

    [Fact]
    public async Task A_copy_that_fails_half_way_leaves_the_database_empty()
    {
        await InLedgerFile("INSERT INTO ledger_migrations VALUES (99)");
        var target = await _postgres.NewSchema();

        var run = await CliRun.Of("migrate", "--data-dir", _folder.Root, "--postgres", target);

        Assert.Contains("schema 99", run.Error);
        Assert.Equal(0L, await PostgresServer.Sql(target, "SELECT count(*) FROM pg_tables WHERE schemaname = current_schema"));
    }

    [Fact]
    public async Task A_data_folder_that_is_in_use_or_has_no_store_is_refused()
    {
        var target = await _postgres.NewSchema();
        using var running = new SqliteStore(_folder.Root);

        var inUse = await CliRun.Of("migrate", "--data-dir", _folder.Root, "--postgres", target);
        var absent = await CliRun.Of("migrate", "--data-dir", Path.Combine(_folder.Root, "typo"), "--postgres", target);

        Assert.Equal((2, 2), (inUse.ExitCode, absent.ExitCode));
        Assert.Contains("in use", inUse.Error);
        Assert.Contains("no store", absent.Error);
    }

    [Fact]
    public async Task Redis_moves_with_the_ledger_of_another_database_but_not_while_a_silo_runs()
    {
        var oldLedger = await _postgres.NewSchema();
        await CliRun.Of("migrate", "--data-dir", _folder.Root, "--postgres", oldLedger);
        using var redis = new RedisServer();
        File.Copy(StoredFormatTests.Fixture(2, "dump.rdb"), Path.Combine(redis.Folder, "dump.rdb"));
        await redis.Start("--save", "");
        string[] migrate = ["migrate", "--redis", redis.Address, "--ledger", oldLedger, "--json", "--postgres"];

        var stopped = await CliRun.Of([.. migrate, await _postgres.NewSchema()]);

        Assert.True(stopped.ExitCode == 0, stopped.Error);
        Assert.Equal(36.33m, stopped.Json.GetProperty("ledger").GetProperty("fares").GetDecimal());

        using var store = await ClusterStore.Open(new ClusterSettings { Redis = redis.Address }, _ => { }, default);
        using var lease = new RulesLease(store, RulesFingerprint.Of(new Settings()));
        await lease.Acquire(default);
        await lease.StartAsync(default);
        Assert.Contains("Stop every silo", (await CliRun.Of([.. migrate, await _postgres.NewSchema()])).Error);
    }

    public void Dispose() => _folder.Dispose();

    private async Task InLedgerFile(string sql)
    {
        var path = Path.Combine(_folder.Root, SqliteLedger.FileName);
        await using var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        await connection.OpenAsync();
        await using var command = new SqliteCommand(sql, connection);
        await command.ExecuteNonQueryAsync();
    }
}
