using System.Net;
using System.Net.Sockets;
using Npgsql;
using RideGrains.Configuration;
using RideGrains.Core;
using RideGrains.Grains.Storage;
using RideGrains.Ledger.Sql;
using RideGrains.Silo.Postgres;
using RideGrains.Silo.Stores;

[assembly: AssemblyFixture(typeof(SharedPostgres))]

namespace RideGrains.Silo.Tests.Postgres;

public sealed class PostgresStoreTests(SharedPostgres postgres) : SqlStoreContract, IDisposable
{
    private readonly Lazy<Task<string>> _schema = new(postgres.NewSchema);
    private PostgresStore? _store;

    [Fact]
    public async Task Processes_that_start_together_install_the_tables_once()
    {
        var connection = await _schema.Value;

        var stores = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Connect(connection)));

        Array.ForEach(stores, store => store.Dispose());
        Assert.Equal(1L, await PostgresServer.Sql(connection, "SELECT count(*) FROM store_migrations WHERE version = 1"));
    }

    [Fact]
    public async Task A_later_schema_is_refused()
    {
        await ReopenSql();
        await PostgresServer.Sql(await _schema.Value, "INSERT INTO store_migrations VALUES (99)");

        Assert.Contains("schema 99", (await Assert.ThrowsAsync<BadInputException>(ReopenSql)).Message);
    }

    [Fact]
    public async Task The_ledger_of_a_cluster_on_Redis_does_not_become_a_second_store()
    {
        using var ledger = new PostgresLedger(await _schema.Value);
        await ledger.Migrate();
        await PostgresServer.Sql(await _schema.Value, "INSERT INTO zone_progress VALUES ('3/4', 1, '')");

        // Twice, because a refusal that left the tables behind would let the restarted silo in.
        Assert.Contains("--redis", (await Assert.ThrowsAsync<BadInputException>(ReopenSql)).Message);
        await Assert.ThrowsAsync<BadInputException>(ReopenSql);
    }

    [Theory]
    [InlineData("Database=absent", "\"absent\" does not exist")]
    [InlineData("Username=stranger", "\"stranger\" does not exist")]
    [InlineData("Pasword=x", "must look like")]
    public async Task A_wrong_connection_string_is_explained_at_once_without_its_password(string mistake, string explanation)
    {
        var connection = $"{await _schema.Value};Password=secret;{mistake}";

        var error = await Assert.ThrowsAsync<BadInputException>(() => Connect(connection));

        Assert.Contains(explanation, error.Message);
        Assert.DoesNotContain("secret", error.ToString());
    }

    [Fact]
    public async Task A_server_that_does_not_answer_is_given_up_on()
    {
        var settings = new ClusterSettings { Postgres = $"Host=127.0.0.1;Port={FreePort.Next()}", StartSeconds = 1 };

        var error = await Assert.ThrowsAsync<IOException>(() => PostgresStore.Connect(settings, _ => { }, default));

        Assert.Contains("does not answer", error.Message);
    }

    [Fact]
    public async Task A_silent_host_is_not_waited_for_again_once_the_primary_is_found()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        var settings = new NpgsqlConnectionStringBuilder(await _schema.Value);
        settings.Host = $"{silent.LocalEndpoint},{settings.Host}:{settings.Port}";
        using var store = await Connect(settings.ConnectionString);
        while (silent.Pending())
        {
            silent.AcceptSocket().Dispose();
        }

        await store.Probe();
        await store.Probe();

        Assert.False(silent.Pending());
    }

    [Fact]
    public async Task A_write_that_the_standby_has_not_confirmed_is_not_acknowledged()
    {
        using var primary = await new PostgresServer().Start();
        using var standby = new PostgresServer();
        await standby.StartAsStandbyOf(primary);
        var settings = new ClusterSettings { Postgres = standby.ConnectionWith(primary), CallSeconds = 2 };
        using var store = await PostgresStore.Connect(settings, _ => { }, default);

        standby.Crash();

        var change = new StateChange(new StateKey("ride/a", "s"), ExpectedETag: null, new StateRow("e", [1]));
        await Assert.ThrowsAsync<IOException>(() => store.State.TryChangeState(change));
    }

    [Fact]
    public async Task Commits_that_do_not_wait_for_the_disk_are_warned_of()
    {
        using var durable = await Connect(await _schema.Value);
        using var hasty = await Connect($"{await _schema.Value};Options=-c synchronous_commit=off");

        Assert.Empty(await durable.DurabilityWarnings());
        Assert.Contains("'synchronous_commit' is 'off'", Assert.Single(await hasty.DurabilityWarnings()));
    }

    [Fact]
    public async Task An_id_that_the_database_cannot_hold_fails_alone()
    {
        var storage = await Reopen();
        StoredRecord<string> Ride(string id) => new(storage, GrainId.Create("ride", id), "s");
        var tooLongForAnIndex = Random.Shared.GetHexString(20_000);
        string[] ids = [.. Enumerable.Range(0, 100).Select(number => $"{number}"), "a\0b", tooLongForAnIndex, "last"];

        var errors = await Task.WhenAll(ids.Select(async id => await Record.ExceptionAsync(() => Ride(id).Save("kept"))));

        Assert.Equal(["a\0b", tooLongForAnIndex], ids.Where((_, index) => errors[index] is not null));
        Assert.Null(await Ride("a\0b").Load());
        Assert.Equal("kept", await Ride("last").Load());
    }

    [Fact]
    public async Task The_used_share_is_known_only_when_the_settings_give_the_room()
    {
        var settings = new ClusterSettings { Postgres = await _schema.Value, PostgresGigabytes = 2 };
        using var told = await PostgresStore.Connect(settings, _ => { }, default);
        using var untold = await Connect(await _schema.Value);

        var size = await told.Measure();

        Assert.InRange(size.Bytes, 1e6, 1e9);
        Assert.Equal(size.Bytes / 2e9, size.UsedShare);
        Assert.Null((await untold.Measure()).UsedShare);
    }

    public void Dispose() => _store?.Dispose();

    /// <summary>Raises the error of a table that cannot grow.</summary>
    protected override async Task Fill() =>
        await PostgresServer.Sql(
            await _schema.Value,
            """
            CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
            CREATE TRIGGER no_room BEFORE INSERT OR UPDATE ON state FOR EACH ROW EXECUTE FUNCTION no_room()
            """
        );

    private protected override async Task<ISqlStore> ReopenSql()
    {
        _store?.Dispose();
        _store = null;
        _store = await Connect(await _schema.Value);
        return _store.State;
    }

    private static Task<PostgresStore> Connect(string connection) =>
        PostgresStore.Connect(new ClusterSettings { Postgres = connection }, _ => { }, default);
}
